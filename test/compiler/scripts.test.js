import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as library from 'ficklab';
import { SiteIndexed } from '../../dist/lattice/site-indexed.js';
import { EditedText } from '../../dist/compiler/edited-text.js';
import { importScript } from '../../dist/host/import-script.js';
import { scratchFolder } from '../support/scratch-folder.js';

class Sites extends SiteIndexed {
  values = { '1,2,3': 10, '1,2,0': 20 };
  get = (x, y, z = 0) => this.values[[x, y, z]];
  set = (x, y, z, value) => void (this.values[[x, y, z]] = value);
}

const load = (files) => importScript(join(scratchFolder(files), Object.keys(files)[0]));

describe('[x, y, z] in a script', () => {
  const cases = [
    ['return f[1, 2, 3]', 10, 10],
    ['return f[1, 2]', 20, 10],
    ['return f[(1, 2, 3)]', 10, 10],
    ['return f?.[1, 2, 3]', 10, 10],
    ['return [4, 5][1]', 5, 10],
    ['return "f[1, 2, 3]"', 'f[1, 2, 3]', 10],
    ['f[1, 2, 3] = 7', undefined, 7],
    ['f[1, 2, 3]=f[1, 2, 0]', undefined, 20],
    ['f[ /* x */ 1,\n 2, 3 ] /* = */ =\n 7; // ]', undefined, 7],
    ['f[1, 2] = 7; return f[1, 2, 0]', 7, 10],
    ['return f[1, 2, 3] = 7', 7, 7],
    ['f[0, 0, 0] = f[1, 2, 3] = 7; return f[0, 0, 0]', 7, 7],
    ['f[1, 2, 3] += 5', undefined, 15],
    ['f[1, 2, 3]! **= 2', undefined, 100],
    ['return f[1, 2, 3]++', 10, 11],
    ['return --(f[1, 2, 3])', 9, 9],
    ['return -f[1, 2, 3]', -10, 10],
    ['[f[1, 2, 3], f[1, 2, 0]] = [f[1, 2, 0], f[1, 2, 3]]; return f[1, 2]', 10, 20],
    ['({ a: f[1, 2, 3] = 4 } = {})', undefined, 4],
    ['for (f[1, 2, 3] of [6]);', undefined, 6],
    ['let x = 1; f[x++, 2, 3] *= 2; return x', 2, 20],
    ['return f[f[1, 2, 3] / 10, 2, 0]', 20, 10],
  ];
  for (const [body, returned, stored] of cases) {
    it(JSON.stringify(body), async () => {
      const script = await load({ 'a.ts': `export default (f: any): unknown => { ${body}\n}` });
      const sites = new Sites();
      assert.deepEqual([script.default(sites), sites.get(1, 2, 3)], [returned, stored]);
    });
  }

  it('refuses a fourth index', () =>
    assert.rejects(load({ 'a.ts': '\nf[1, 2, 3, 4]' }), /a\.ts:2:3: error: a site has at most three indices/));
});

describe('importScript', () => {
  it("gives 'ficklab' to a script in any folder, and drops imports of types", async () => {
    const script = await load({ 'a.ts': "import { ModelError, Model } from 'ficklab'; export default ModelError;" });
    assert.equal(script.default, library.ModelError);
  });

  it("loads the user's other files and packages", async () => {
    const script = await load({
      'a.js': `import b from './b'; import c from './c.js'; import d from './d.json'; import e from './e.js';
               import f from 'f'; export default [b, c, d, e, f];`,
      'b.ts': 'export default 1 as number',
      'c.ts': 'export default 2 as number',
      'd.json': '3',
      'e.js': 'module.exports = 4',
      'node_modules/f/index.js': 'module.exports = [4, 5][0, 1]',
    });
    assert.deepEqual(script.default, [1, 2, 3, 4, 5]);
  });

  it('keeps a module until it, or a file that it imports, is edited', async () => {
    const folder = scratchFolder({ 'a.ts': "export { n } from './b'", 'b.ts': 'export const n = 1' });
    const first = await importScript(join(folder, 'a.ts'));
    assert.equal(await importScript(join(folder, 'a.ts')), first);
    writeFileSync(join(folder, 'b.ts'), 'export const n = 22');
    assert.equal((await importScript(join(folder, 'a.ts'))).n, 22);
  });

  it('gives the original line and column in a stack trace', async () => {
    const script = await load({ 'a.ts': 'type A = 1;\nexport default (f: any) => f[1, 2, 3] + missing;' });
    assert.throws(() => script.default(new Sites()), { stack: /a\.ts:2:41/ });
  });

  it('places a syntax error', () =>
    assert.rejects(load({ 'a.ts': '\nlet a = f[1, 2, 3] + ;' }), {
      name: 'SyntaxError',
      message: /a\.ts:2:22: error/,
    }));
});

describe('EditedText', () => {
  it('finds each character that no edit touched, in both directions', () => {
    const piece = fc.record({ kept: fc.string({ minLength: 1 }), removed: fc.string(), added: fc.string() });
    const property = fc.property(fc.array(piece), (pieces) => {
      let [original, expected] = ['', ''];
      const [edits, pairs] = [[], []];
      for (const { kept, removed, added } of pieces) {
        for (let i = 0; i < kept.length; i++) pairs.push([original.length + i, expected.length + i, i]);
        const start = original.length + kept.length;
        edits.push({ start, end: start + removed.length, text: added });
        [original, expected] = [original + kept + removed, expected + kept + added];
      }
      const edited = new EditedText(original, edits);
      assert.equal(edited.text, expected);
      for (const [before, after, i] of pairs) {
        assert.equal(edited.originalOffset(after), before);
        if (i > 0) assert.equal(edited.editedOffset(before), after);
      }
    });
    fc.assert(property, { seed: 1 });
  });
});
