import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startKernel } from '../test/support/kernel-client.js';

const LOOP = 'let sum = 0; for (let i = 0; i < 2e8; i++) sum += i * scale;';
const TIMED = `const began = performance.now(); ${LOOP} const took = sum > 0 ? performance.now() - began : NaN;`;

async function millisecondsOf(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

export default async function (report) {
  let kernel;
  const files = { 'loop.mjs': `let scale = 0.5; ${TIMED} export default took;` };
  const ready = await millisecondsOf(async () => (kernel = await startKernel(files)));
  try {
    const first = await millisecondsOf(() => kernel.evaluate('let scale = 0.5'));
    report('kernel answers', ready / 1000, 's', { atMost: 3 });
    report('first cell done', (ready + first) / 1000, 's', { atMost: 3 });

    const times = [];
    for (let i = 0; i < 21; i++)
      times.push(await millisecondsOf(() => kernel.evaluate(`const n${i} = ${i} * scale; n${i}`)));
    report('small cell, median', times.sort((a, b) => a - b)[10], 'ms', { atMost: 100 });

    const [inCell, inModule] = [[], []];
    for (let round = 0; round < 3; round++) {
      inCell.push(Number(await kernel.evaluate(`${TIMED} took`)));
      inModule.push((await import(`${pathToFileURL(join(kernel.folder, 'loop.mjs'))}?${round}`)).default);
    }
    report('hot loop, cell over module', Math.min(...inCell) / Math.min(...inModule), 'times', { atMost: 2 });
  } finally {
    await kernel.stop();
  }
}
