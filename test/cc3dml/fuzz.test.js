import fc from 'fast-check';
import { FUZZ_TARGETS } from '../support/fuzz-targets.js';

describe('any input gives a result or a diagnostic', () => {
  for (const [name, property] of Object.entries(FUZZ_TARGETS)) {
    it(name, () => fc.assert(property, { seed: 1, numRuns: 200 }));
  }
});
