/** The process that runs cells for `ficklab exec`: the kernel's session, with its parent in place of Jupyter. */
import type { CellEvent, CellRequest } from '../notebooks/cell-process.js';
import { Interrupts } from './interrupts.js';
import type { Publish } from './outputs/output.js';
import { nodePlatform } from './node-platform.js';

const send = (event: CellEvent): void => void process.send!(event);
const publish: Publish = (type, content) => send({ type, content });

function readLine(): never {
  throw new Error('input() has no one to ask under ficklab exec; set the value in the cell');
}

const platform = nodePlatform();
// The converter's thread starts while this one loads the compiler and the library.
const { Session } = await import('./session.js');
const session = new Session({ publish, readLine }, new Interrupts(), platform);

async function run({ code, executionCount }: CellRequest): Promise<void> {
  send({ ended: true, failure: (await session.execute(code, executionCount, publish)).failure });
}

process.on('message', (request: CellRequest) => void run(request));
process.on('disconnect', () => process.exit());
