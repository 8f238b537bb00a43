import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';

for (const backend of ['wasm', 'js']) {
  describe(`the steady-state, kernel and advection reference cases (${backend})`, () => {
    for (const one of casesIn('conformance', /^(steady[23]d|kernel|advection)-/)) {
      it(one.name, async () => assertMatchesCase(await runCase(one, { backend }), one));
    }
  });
}
