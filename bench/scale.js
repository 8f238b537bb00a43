import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { resized, secondsPerStep, TEN_TIMES, variantOf } from './support/variants.js';

/** In a process of its own, since a peak is never forgotten. */
function peakBytes(name, precision, size) {
  const script = fileURLToPath(new URL('./support/peak-memory.js', import.meta.url));
  return Number(execFileSync(process.execPath, [script, name, precision, ...size.map(String)]));
}

export default async function (report) {
  for (const [name, size] of Object.entries(TEN_TIMES)) {
    const simulations = await Promise.all([variantOf(name), variantOf(name, resized(size))]);
    const [small, large] = await secondsPerStep(simulations, name === 'gray-scott' ? 50 : 4, 6);
    report(`${name}, ten times the sites`, large / small, 'times the time', { atMost: 13 });
    const [least, most] = simulations.map(({ world }) => world.arena.bytes);
    report(`${name}, ten times the sites`, most / least, 'times the memory of cells and fields', { atMost: 11 });
  }
  for (const [precision, target] of [['single', { atMost: 600 }], ['double']]) {
    const megabytes = peakBytes('oxygen-tissue', precision, [256, 256, 256]) / 1e6;
    report(`oxygen-tissue on 256×256×256 in ${precision} precision, whole process`, megabytes, 'MB', target);
  }
}
