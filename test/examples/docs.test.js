import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ficklab } from '../support/command.js';
import { notebookText } from '../support/notebooks.js';
import { scratchFolder } from '../support/scratch-folder.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BLOCK = /^( *)```(?:ts|typescript|xml(?=\n *%%cc3dml))\n([^]*?)^\1```$/gm;

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', name))];

describe('the examples in the docs', function () {
  this.timeout(180_000);

  for (const page of pages.filter((name) => name.endsWith('.md') && existsSync(join(ROOT, name)))) {
    const text = readFileSync(join(ROOT, page), 'utf8');
    const blocks = [...text.matchAll(BLOCK)];
    if (blocks.length === 0) continue;

    it(`${page} runs as one notebook`, async () => {
      // A reader's notebook lies where npm start opens. Examples may read the project's models, and write files.
      const clone = scratchFolder({ 'notebooks/page.ipynb': notebookText(blocks.map(([, , code]) => code)) });
      for (const folder of ['notebooks', join('bench', 'models')]) {
        cpSync(join(ROOT, folder), join(clone, folder), { recursive: true });
      }
      const cwd = join(clone, 'notebooks');
      const { code, stderr } = await ficklab(['exec', 'page.ipynb', '--out', 'page.ipynb'], { cwd });
      const failed = blocks[Number(/cell (\d+) failed/.exec(stderr)?.[1]) - 1];
      assert.equal(code, 0, `${page}:${text.slice(0, failed?.index).split('\n').length}: ${stderr}`);
    });
  }
});
