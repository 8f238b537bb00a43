import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { startKernel } from '../support/kernel-client.js';
import { modelCell } from '../support/model-cell.js';

const FILES = {
  'helper.ts': 'export const middle = (f: any): number => f[1, 2, 0]; export const edition = 1;',
  'node_modules/old/index.js': 'Object.assign(module.exports, { hidden: 7 });',
  'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./lib.js" } }',
  'node_modules/modern/lib.js': 'export default await Promise.resolve(8);',
};

describe('cells', () => {
  let kernel;
  before(async () => (kernel = await startKernel(FILES)));
  after(() => kernel.stop());

  async function traceback(code) {
    const { reply, of } = await kernel.execute(code);
    assert.equal(reply.status, 'error');
    return stripVTControlCharacters(of('error')[0].traceback.join('\n'));
  }

  const sessions = {
    "a steppable's own members may have names that the API gained later": [
      [
        `class Declared extends SteppableBasePy { distance = 3; clusters: number[] = [1]; vectorNorm(a: number) { return a } }
         class Assigned extends SteppableBasePy { constructor(public distance: number) { super(); this.clusters = 2 } }`,
        `const [declared, assigned] = [new Declared(), new Assigned(4)];
         (await Simulation.create({ dim: { x: 4, y: 4, z: 1 } })).register([declared, assigned]);
         declared.vectorNorm(declared.distance) + declared.clusters[0] + assigned.distance * assigned.clusters`,
      ],
      '12',
    ],
    'a function sees a later assignment': [['let a = 1; function g() { return a }', 'a = 5; g()'], '5'],
    'a function sees a later definition': [
      ['function p() { return 1 }; const q = () => p()', 'function p() { return 2 }; q()'],
      '2',
    ],
    'a loop and a function share a variable': [
      ['let n = 0; const more = () => n++', 'for (let i = 0; i < 3; i++) { n += 10; more() }; n'],
      '33',
    ],
    'a function sees what an earlier loop left': [['let t = 0; for (const i of [1, 2]) t += i', '(() => t)()'], '3'],
    'patterns declare their names': [
      ['const { x = 1, y: [z], ...rest } = { x: undefined, y: [2], w: 3 }', '({ x, z, rest })'],
      '{ x: 1, z: 2, rest: { w: 3 } }',
    ],
    'a cell runs again': [
      [...Array(3).fill('const c = 1; class K { v = c }; enum E { A = 4 }'), 'new K().v + E.A'],
      '5',
    ],
    'a name can change its type': [['const d = 1', 'const d = "x"', 'd.length'], '1'],
    'a class extends one from another cell': [
      ['class A { #p = 1; m() { return this.#p } }', 'class B extends A { m() { return super.m() + 1 } }; new B().m()'],
      '2',
    ],
    'functions are hoisted': [['const h = later(); function later() { return 6 }; h'], '6'],
    'await works at the top': [['let u = await Promise.resolve(1); for await (const i of [2]) u += i', 'u'], '3'],
    'var leaves its block': [['for (var k = 0; k < 3; k++);', 'k'], '3'],
    'export is allowed': [['export const e = 2', 'e'], '2'],
    "Node's globals can be hidden from cells alone": [
      [
        'const performance = 1, window = 2',
        '[performance + window, new Function("return typeof window + typeof performance.now")()]',
      ],
      "[ 3, 'undefinedfunction' ]",
    ],
    'a class may assign a member that it has not declared': [
      ['class S extends SteppableBasePy { start() { this.count = 2 } }', 'const s = new S(); s.start(); s.count'],
      '2',
    ],
    'a type that cannot be written down is no error': [
      ['const o = new (class { private v = 3; get w() { return this.v } })()', 'o.w'],
      '3',
    ],
    "typed arrays have their types, before and after Node's are loaded": [
      ['const size = (a: Uint8Array) => a.length', 'const bytes: Uint8Array = Buffer.from("ab"); size(bytes)'],
      '2',
    ],
    'checking can be turned off': [['// @ts-nocheck\nconst loose = {}; loose.v = 4', 'loose.v'], '4'],
    'packages of both kinds load': [
      [
        "import { hidden } from 'old'; import eight from 'modern'",
        "hidden + eight + require('old').hidden + (await import('modern')).default",
      ],
      '30',
    ],
    "'ficklab' is the kernel's own library": [
      ["import { Simulation as Own, Model } from 'ficklab'; Own === Simulation"],
      'true',
    ],
  };
  for (const [name, [cells, expected]] of Object.entries(sessions)) {
    it(name, async () => {
      let result;
      for (const code of cells) result = await kernel.evaluate(code);
      assert.equal(result, expected);
    });
  }

  it('makes a simulation of %%cc3dml, whose fields take [x, y, z]', async () => {
    await kernel.evaluate(modelCell());
    const code =
      'const f = sim.field.FGF; f[1, 2, 0] = 3; f[1, 2, 0] *= 2; [f.get(1, 2, 0), sim.cellField[20, 20, 0].type]';
    assert.equal(await kernel.evaluate(code), '[ 6, 1 ]');
  });

  it("imports the user's TypeScript, and again once it is edited", async () => {
    assert.equal(await kernel.evaluate("import { middle } from './helper'; middle(f)"), '6');
    writeFileSync(join(kernel.folder, 'helper.ts'), 'export const added = "new";');
    assert.equal(await kernel.evaluate("import { added } from './helper.ts'; added.length"), '3');
  });

  it("shows a model's warnings and errors at the cell's own lines", async () => {
    const { of } = await kernel.execute(modelCell('other').replace('<Steps>', '<Stray/><Steps>'));
    assert.match(of('stream').find(({ name }) => name === 'stderr').text, /^In\[\d+\]:3:\d+: warning: .*Stray/);
    assert.match(await traceback(modelCell('other').replace('>0.2<', '>fast<')), /In\[\d+\]:11:\d+: error: .*fast/);
  });

  it('warns of a ^ that looks like a power, and runs the cell', async () => {
    const { of } = await kernel.execute('1;\n0.5^2');
    assert.match(
      of('stream').find(({ name }) => name === 'stderr').text,
      /^In\[\d+\]:2:4: warning: \^ is an exclusive/,
    );
    assert.equal(of('execute_result')[0].data['text/plain'], '2');
  });

  it('refuses a misuse of the library before anything runs', async () => {
    assert.match(await traceback('a = 9;\nf[1, 2, 0] = "high"'), /In\[\d+\]:2:14: error: .*'string'.*'number'/);
    assert.match(await traceback('f.toArray().nothing'), /'nothing' does not exist on type 'Float32Array'/);
    assert.match(
      await traceback('class T extends SteppableBasePy { step() { this.cellLsit } }'),
      /Did you mean 'cellList'/,
    );
    assert.equal(await kernel.evaluate('a'), '5');
  });

  it('names our spelling for a Python one', async () => {
    const step = (body) => traceback(`class Ported extends SteppableBasePy { step() { console.log(${body}); } }`);
    assert.match(await step('this.AMOEBA'), /cellType\.Amoeba/);
    assert.match(await step('this.every_pixel()'), /everyPixel/);
    assert.match(await step('self.dim'), /here write this/);
  });

  it('knows a line of Python, and gives one error for it', async () => {
    const lines = {
      'class Grow(SteppableBasePy):\n    def step(self, mcs):\n        pass': 'class Name extends',
      'def area(r):\n    return r * r': 'function name()',
      '1;\nfor cell in cells:\n    pass': 'const item of items',
      'if a > 1:\n    a = 1': 'in parentheses',
      'from math import sqrt': 'import { name }',
      '# the area\n1': '// before a comment',
      'sim.field.FGF[2:8, :, 0] = 1': 'field.fill(',
    };
    for (const [code, advice] of Object.entries(lines)) {
      const text = await traceback(code);
      assert.ok(text.includes(advice), text);
      assert.equal(text.match(/: error: /g).length, 1, text);
    }
    assert.doesNotMatch(await traceback('let w = [1][a ? 0 : 1] +;'), /Python/);
  });

  it('points out a missing await', async () => {
    const create = 'Simulation.create({ dim: { x: 4, y: 4, z: 1 } })';
    assert.match(await traceback(`${create}.run(1)`), /put await before/);
    await kernel.evaluate(`const small = await ${create}`);
    const printed = async (code) => (await kernel.execute(code)).printed;
    assert.equal(await printed('await small.run(2); small.mcs'), '');
    assert.match(await printed('small.run(2); small.mcs'), /write await before the call of run/);
  });

  it('places a syntax error', async () => assert.match(await traceback('1;\nlet v = ;'), /In\[\d+\]:2:9: error/));

  it('traces an error through the cells, and keeps what ran before it', async () => {
    const { reply } = await kernel.execute('type Unused = 1;\nfunction fail() {\n  throw new RangeError("no");\n}');
    const text = await traceback('let kept = 1;\nkept++;\nfail()');
    assert.match(text, /^RangeError: no\n.*3 \| {3}throw new/);
    assert.ok(
      text.includes(`at fail (In[${reply.execution_count}]:3:9)\n    at In[${reply.execution_count + 1}]:3:1`),
      text,
    );
    assert.equal(await kernel.evaluate('kept'), '2');
  });

  it('loses no output', async () => {
    const { printed } = await kernel.execute('for (let i = 0; i < 20000; i++) console.log(i)');
    assert.equal(printed, Array.from({ length: 20000 }, (_, i) => `${i}\n`).join(''));
  });

  it('shows a rejected promise and an error in a timer, and lives on', async () => {
    assert.match((await kernel.execute('void Promise.reject(new Error("unheard"))')).printed, /unheard/);
    await kernel.execute('void setTimeout(() => { throw new Error("belated") }, 100)');
    await kernel.until(({ content }) => content.text?.includes('belated'));
    assert.equal(await kernel.evaluate('a'), '5');
  });

  it('updates a display, with a still picture between two Plotly figures', async () => {
    const { of, result } = await kernel.execute('display(Plot.line({ y: [1, 2] })).update(Plot.line({ y: [2, 1] }))');
    const shown = [...of('display_data'), ...of('update_display_data')];
    assert.deepEqual(
      shown.map(({ data }) => 'application/vnd.plotly.v1+json' in data),
      [true, false, true],
    );
    assert.equal(new Set(shown.map(({ transient }) => transient.display_id)).size, 1);
    assert.equal(result, undefined);
  });

  describe('help while typing', () => {
    const atBar = async (type, text) => {
      const cursor = [...text].indexOf('|');
      return (await kernel.request(type, { code: text.replace('|', ''), cursor_pos: cursor })).reply;
    };
    const completions = [
      ['Simul|', ['Simulation'], 0],
      ['"🦠"; f[1, 2, 0].toFi|', ['toFixed'], 16],
      ['sim.field.|', ['FGF'], 10],
      ['sim.cellType.Am|', ['Amoeba'], 13],
      ['class U extends SteppableBasePy { step() { this.field.F| } }', ['FGF'], 54],
      ["sim.run(1, { live: 'F|' })", ['FGF'], 20],
    ];
    for (const [text, matches, start] of completions) {
      it(`completes ${text}`, async () => {
        const reply = await atBar('complete_request', text);
        assert.deepEqual([reply.matches, reply.cursor_start], [matches, start]);
      });
    }

    for (const [text, option] of [
      ['sim.run(|', /\n {2}signal\?: AbortSignal\n +Aborting stops/],
      ['await readImage(|)', /Options:\n {2}flipY\?: boolean\n +Puts the last row/],
      ['class U extends SteppableBasePy { step() { this.field.FGF.pl|ot() } }', /\n {2}log\?: boolean/],
    ]) {
      it(`lists the options of ${text}`, async () => {
        assert.match((await atBar('inspect_request', text)).data['text/plain'], option);
      });
    }

    for (const text of ['f.tot|al', 'f.total|', 'f.total(|)', 'f.total(|']) {
      it(`explains ${text}`, async () => {
        assert.match(
          (await atBar('inspect_request', text)).data['text/plain'],
          /total\(\): number\n\nThe sum over all sites/,
        );
      });
    }
  });
});
