import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '../../dist/compiler/typescript.js';
import { expandMagic, pythonIn } from '../../dist/kernel/cells/magics.js';
import { declaredNames } from '../../dist/kernel/cells/names.js';
import { CellProcess } from '../../dist/notebooks/cell-process.js';
import { scratchFolder } from '../support/scratch-folder.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BLOCK = /^( *)```(?:ts|typescript|xml(?=\n *%%cc3dml))\n([^]*?)^\1```$/gm;

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', name))];

function examplesOf(text) {
  return [...text.matchAll(BLOCK)].map(({ 2: code, index }) => ({
    code,
    line: text.slice(0, index).split('\n').length,
  }));
}

/** A cell after which nothing that the examples have declared can be used. */
function forgetting(examples) {
  const scripts = examples.filter(({ code }) => !pythonIn(code)).map(({ code }) => parse(expandMagic(code, 'cell')));
  const names = new Set(scripts.flatMap(({ statements }) => statements.flatMap(declaredNames)));
  return [...names].map((name) => `const ${name}: unknown = undefined;`).join('\n');
}

describe('the examples in the docs', function () {
  this.timeout(180_000);

  // A kernel takes longer to start than most pages take to run, so they share one.
  let kernel;
  let executionCount = 0;
  const run = (code) => kernel.run({ code, executionCount: ++executionCount });

  /** Gives the first failure, with its line, and leaves no variable for the next page to lean on. */
  async function runPage(examples) {
    try {
      for (const { code, line } of examples) {
        const failure = await run(code);
        if (failure) return `line ${line}: ${failure.traceback.join('\n')}`;
      }
    } finally {
      await run(forgetting(examples));
    }
  }

  before(() => {
    // A reader's notebook lies where npm start opens. Examples may read the project's models, and write files.
    const clone = scratchFolder();
    for (const folder of ['notebooks', join('bench', 'models')]) {
      cpSync(join(ROOT, folder), join(clone, folder), { recursive: true });
    }
    kernel = new CellProcess(join(clone, 'notebooks'), () => {});
  });

  after(() => kernel.stop());

  it("fail if they lean on another page's variables", async () => {
    assert.equal(await runPage([{ code: 'const [lent] = [[1]];', line: 1 }]), undefined);
    assert.match(await runPage([{ code: 'lent.length', line: 7 }]), /^line 7: [^]*length/);
  });

  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const examples = examplesOf(readFileSync(join(ROOT, page), 'utf8'));
    if (examples.length === 0) continue;

    it(`${page} runs as one notebook`, async () => assert.ifError(await runPage(examples)));
  }
});
