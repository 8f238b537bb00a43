import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ficklab } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

const FOLDER = fileURLToPath(new URL('../../notebooks', import.meta.url));
const MAX_BYTES = 1e6;

const names = (existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true }) : []).filter(
  (name) => name.endsWith('.ipynb') && !name.includes('.ipynb_checkpoints'),
);

function showsPictures(path) {
  const outputs = JSON.parse(readFileSync(path, 'utf8')).cells.flatMap(({ outputs = [] }) => outputs);
  return outputs.some(({ data }) => data?.['image/png']);
}

describe('the example notebooks', function () {
  this.timeout(180_000);

  it('include the one that `ficklab lab` opens', () => assert.ok(names.includes('01-first-tour.ipynb')));

  // The course's own tests run its lessons.
  for (const name of names.filter((name) => !name.startsWith('course'))) {
    it(`${name} runs, draws, and warns of nothing`, async () => {
      const cwd = scratchFolder();
      cpSync(FOLDER, cwd, { recursive: true });
      const { code, stderr } = await ficklab(['exec', name, '--out', name], { cwd });
      assert.equal(code, 0, stderr);
      assert.ok(showsPictures(join(cwd, name)));
      assert.ok(statSync(join(cwd, name)).size < MAX_BYTES);
      assert.doesNotMatch(readFileSync(join(cwd, name), 'utf8'), /: (warning|error): /);
    });
  }

  for (const name of names) {
    it(`${name} is stored with its pictures, in under 1 MB`, () => {
      assert.ok(showsPictures(join(FOLDER, name)));
      assert.ok(statSync(join(FOLDER, name)).size < MAX_BYTES);
    });
  }
});
