/** The thread that holds tslab's converter, so that the kernel answers while the converter is still loading. */
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type { ts } from '../../compiler/typescript.js';
import { answering, type Call } from './conversions.js';
import { adaptFileSystem } from './file-system.js';
import { nodeGlobalsFor } from './node-globals.js';

const fromTslab = createRequire(import.meta.resolve('tslab'));
const { sys } = fromTslab('@tslab/typescript-for-tslab') as { sys: ts.System };
const reportEdits = adaptFileSystem(sys, workerData as string);
const { createConverter } = fromTslab('./converter.js') as typeof import('tslab/dist/converter.js');
const answer = answering(createConverter(), reportEdits, nodeGlobalsFor);

parentPort!.on('message', (call: Call) => {
  try {
    parentPort!.postMessage({ result: answer(call) });
  } catch (error) {
    parentPort!.postMessage({ error });
  }
});
