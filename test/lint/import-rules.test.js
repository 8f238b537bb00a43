import assert from 'node:assert/strict';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import config from '../../eslint.config.js';
import { scratchFolder } from '../support/scratch-folder.js';

describe("the linter's rules on imports", () => {
  /** What the project's own configuration says of some files in `src`. */
  async function problemsOf(files) {
    const cwd = scratchFolder(Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])));
    const eslint = new ESLint({
      cwd,
      overrideConfigFile: true,
      overrideConfig: [...config, tseslint.configs.disableTypeChecked],
      ruleFilter: ({ ruleId }) => /^(imports\/|no-restricted-)/.test(ruleId),
    });
    const results = await eslint.lintFiles('src');
    return results.flatMap(({ messages }) => messages.map(({ message }) => message));
  }

  const three = {
    'model/a.ts': "import type { B } from './b.js';",
    'model/b.ts': "export * from './c.js';",
    'model/c.ts': "await import('./a.js');",
  };

  it('let a circle of three files stand', async () => {
    assert.deepEqual(await problemsOf({ ...three, 'model/d.ts': "import './a.js';" }), []);
  });

  it('refuse one of four in each of its files, counting types, re-exports and lazy imports', async () => {
    const four = { ...three, 'model/c.ts': "await import('./d.js');", 'model/d.ts': "import './a.js';" };
    const message =
      '4 files import each other in a circle, and at most 3 may: model/a.ts, model/b.ts, model/c.ts, model/d.ts.';
    assert.deepEqual(await problemsOf(four), Array(4).fill(message));
  });

  it('count small circles that share a file as one', async () => {
    const knot = { ...three, 'model/b.ts': "import './c.js'; import './d.js';", 'model/d.ts': "import './b.js';" };
    assert.equal((await problemsOf(knot)).length, 4);
  });

  it('refuse an import from a later layer or from the same row, and a folder that has no layer', async () => {
    const problems = await problemsOf({
      'attic/a.ts': '',
      'engine/a.ts': "import type { B } from '../scripting/b.js'; import '../plot/c.js'; import '../model/d.js';",
    });
    assert.deepEqual(problems, [
      'Give attic its place among the layers in eslint.config.js.',
      'engine may import only from the layers before it, and scripting is not one.',
      'engine may import only from the layers before it, and plot is not one.',
    ]);
  });

  it('keep Node out of what must run in a browser', async () => {
    const text = "import 'node:fs'; import '../host/node/files.js'; await import('os'); Buffer.from('');";
    assert.equal((await problemsOf({ 'output/a.ts': text })).length, 4);
    assert.deepEqual(await problemsOf({ 'runs/a.ts': text }), []);
  });
});
