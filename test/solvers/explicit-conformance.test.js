import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';
import { CPU_BACKENDS } from '../support/explicit-rig.js';

for (const backend of CPU_BACKENDS) {
  describe(`the explicit solvers' reference cases, on ${backend}`, () => {
    for (const reference of casesIn('conformance', /^(fe|flexible|fast2d|reaction)-/)) {
      it(reference.name, async () => assertMatchesCase(await runCase(reference, { backend }), reference));
    }
  });
}
