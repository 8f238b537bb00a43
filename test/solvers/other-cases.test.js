import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';

for (const backend of ['wasm', 'js']) {
  describe(`the reference cases of the other solvers (${backend})`, () => {
    for (const one of casesIn('conformance', /^(steady[23]d|kernel|advection|fvm|ade)-/)) {
      it(one.name, async () => assertMatchesCase(await runCase(one, { backend }), one));
    }
  });
}
