import assert from 'node:assert/strict';
import { join } from 'node:path';
import { casesIn } from '../support/cases.js';
import { ficklab, readNpy } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

function assertAlike(actual, expected, tolerance, place) {
  if (typeof expected === 'number') {
    const isNear = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
    assert.ok(typeof actual === 'number' && isNear, `${place}: ${actual} is not ${expected}`);
  } else if (Array.isArray(expected)) {
    assert.equal(actual?.length, expected.length, place);
    expected.forEach((part, i) => assertAlike(actual[i], part, tolerance, `${place}[${i}]`));
  } else assert.deepEqual(actual, expected, place);
}

describe("whole projects give CompuCell3D's results", () => {
  for (const { name, folder, expected } of casesIn('projects')) {
    it(`${name}: ${expected.about}`, async () => {
      const out = scratchFolder();
      const words = ['run', join(folder, 'project.cc3d'), '--out', out, '--steps', expected.steps, '--python'];
      const { code, stdout, stderr } = await ficklab(words);
      assert.equal(code, 0, stderr);
      for (const warning of expected.warnings ?? []) assert.ok(stderr.includes(warning), `no warning of ${warning}`);
      const printed = [...stdout.matchAll(/^RESULT (\S+) (.*)$/gm)].map(([, key, json]) => [key, JSON.parse(json)]);
      assertAlike(printed, expected.printed ?? [], expected.tolerance, 'printed');
      for (const [field, wanted] of Object.entries(expected.fields)) {
        const { values } = readNpy(join(out, 'fields', `${field}.npy`));
        const error = Math.max(...wanted.map((value, i) => Math.abs(values[i] - value)));
        assert.ok(error <= expected.tolerance * Math.max(...wanted.map(Math.abs)), `${field} is off by ${error}`);
      }
    });
  }
});
