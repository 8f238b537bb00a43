import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';

describe("scripts give CompuCell3D's fields", () => {
  for (const scripted of casesIn('scripted')) {
    for (const backend of ['wasm', 'js']) {
      it(`${scripted.name} on ${backend}`, async () =>
        assertMatchesCase(await runCase(scripted, { backend }), scripted));
    }
  }
});
