import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ficklab } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

const SAMPLE = fileURLToPath(new URL('../fixtures/run-1', import.meta.url));
const reportIn = (folder) => JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'));

describe('run.json', () => {
  it('keeps every entry of format 1', async () => {
    const out = scratchFolder({});
    const { code, stderr } = await ficklab(['run', 'model.xml', '--set', 'D=0.1', '--out', out], { cwd: SAMPLE });
    assert.equal(code, 0, stderr);
    const written = reportIn(out);
    for (const [key, value] of Object.entries(reportIn(SAMPLE))) {
      if (key === 'seconds' || key === 'ficklab') assert.equal(typeof written[key], typeof value, key);
      else assert.deepEqual(written[key], value, key);
    }
  });
});
