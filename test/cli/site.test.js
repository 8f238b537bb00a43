import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { contentsOf } from '../../dist/site/contents.js';
import { ficklab } from '../support/command.js';
import { notebookText } from '../support/notebooks.js';
import { scratchFolder } from '../support/scratch-folder.js';

describe("a site's contents", () => {
  const folder = scratchFolder({
    'week.ipynb': notebookText(["import { a } from './lib/a'; await readTable('data/marks.csv')"]),
    'lib/a.ts': "export { a } from './b.js';",
    'lib/b.ts': 'export const a = 1;',
    'data/marks.csv': 'x\n1',
    'data/.secret': '',
    'other/week.ipynb': notebookText([]),
  });
  const gather = (...names) =>
    contentsOf(
      names.map((name) => join(folder, name)),
      join(folder, 'site'),
    );

  it('take in what a notebook imports, and only warn of what it reads', () => {
    const { contents, warnings } = gather('week.ipynb');
    assert.deepEqual([...contents.keys()], ['week.ipynb', 'lib/a.ts', 'lib/b.ts']);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0].message, /names data\/marks\.csv, which the site lacks/);
  });

  it('take a folder under its name, without its hidden files', () => {
    const { contents, warnings } = gather('week.ipynb', 'data');
    assert.deepEqual(
      [[...contents.keys()].filter((name) => name.startsWith('data')), warnings],
      [['data/marks.csv'], []],
    );
  });

  it('cannot have one name twice', () => {
    assert.throws(() => gather('week.ipynb', 'other/week.ipynb'), /would both be week\.ipynb/);
  });

  it('never overwrite a folder that is not a site', async () => {
    const { code, stderr } = await ficklab(['site', '--out', 'lib'], { cwd: folder });
    assert.deepEqual([code, readdirSync(join(folder, 'lib'))], [2, ['a.ts', 'b.ts']]);
    assert.match(stderr, /^lib: error: this folder holds files and is not a site/);
  });
});
