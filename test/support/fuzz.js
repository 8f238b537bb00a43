/** Usage: node test/support/fuzz.js SECONDS [TARGET...]. Fuzzes each parser for that long, from a fresh seed. */
import fc from 'fast-check';
import { FUZZ_TARGETS } from './fuzz-targets.js';

/** An input that takes longer counts as a hang. */
const SLOWEST_MILLISECONDS = 2000;

const [seconds, ...named] = process.argv.slice(2);
const targets = named.length > 0 ? named : Object.keys(FUZZ_TARGETS);
if (!(seconds > 0) || !targets.every((name) => Object.hasOwn(FUZZ_TARGETS, name))) {
  console.error(`usage: node test/support/fuzz.js SECONDS [${Object.keys(FUZZ_TARGETS).join(' ')}]`);
  process.exit(2);
}

for (const name of targets) {
  let [started, slowest] = [0, 0];
  const property = FUZZ_TARGETS[name]
    .beforeEach(() => void (started = performance.now()))
    .afterEach(() => void (slowest = Math.max(slowest, performance.now() - started)));
  let inputs = 0;
  // Short batches, since fast-check keeps something of every run until its batch ends.
  for (const end = performance.now() + seconds * 1000; performance.now() < end; inputs += 500) {
    await fc.assert(property, { numRuns: 500 });
  }
  console.log(`${name}: ${inputs} inputs, no crash, slowest ${Math.round(slowest)} ms`);
  if (slowest > SLOWEST_MILLISECONDS) process.exitCode = 1;
}
