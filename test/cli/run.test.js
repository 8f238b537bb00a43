import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProgressLine } from '../../dist/cli/progress.js';
import { ficklab, readNpy } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

const model = (data = '', solver = 'DiffusionSolverFE') => `<CompuCell3D>
  <Potts><Dimensions x="5" y="4" z="3"/><Steps>3</Steps></Potts>
  <Steppable Type="${solver}"><DiffusionField Name="F">
    <DiffusionData>${data}</DiffusionData>
    <SecretionData><Secretion Type="Medium">2</Secretion></SecretionData>
  </DiffusionField></Steppable>
</CompuCell3D>`;

const reportIn = (cwd) => JSON.parse(readFileSync(join(cwd, 'out', 'run.json'), 'utf8'));
const run = (cwd, ...flags) => ficklab(['run', 'model.xml', '--out', 'out', ...flags], { cwd });

describe('ficklab run', () => {
  it('loads no figures and no steady-state solver for a run that needs none', async () => {
    const cwd = scratchFolder({ 'model.xml': model() });
    const env = { ...process.env, NODE_DEBUG: 'esm' };
    const { stderr } = await ficklab(['run', 'model.xml', '--out', 'out'], { cwd, env });
    const loaded = ['engine/engine.js', 'plot/figure/', 'numerics/helmholtz/'].map((path) => stderr.includes(path));
    assert.deepEqual(loaded, [true, !process.features.require_module, !process.features.require_module]);
  });

  it('writes fields, cells and a report into an empty folder, and replaces them only when asked', async () => {
    const cwd = scratchFolder({
      'model.xml': model('<DecayConstant>{{k}}</DecayConstant>'),
      'out/cells.piff': 'an input',
      'out/fields/notes.txt': 'mine',
    });
    assert.deepEqual(await run(cwd, '--set', 'k=0'), { code: 0, signal: null, stdout: '', stderr: '' });
    const { shape, values } = readNpy(join(cwd, 'out/fields/F.npy'));
    assert.deepEqual([shape, values], [[3, 4, 5], new Float32Array(60).fill(6)]);
    assert.deepEqual(readNpy(join(cwd, 'out/cell_id.npy')).values, new Int32Array(60));
    assert.deepEqual(readNpy(join(cwd, 'out/cell_type.npy')).values, new Uint8Array(60));
    const { steps, dim, seed, backend, threads, seconds, status, parameters } = reportIn(cwd);
    assert.deepEqual(
      [steps, dim, backend, threads, status, parameters],
      [3, [5, 4, 3], 'wasm', 1, 'completed', { k: 0 }],
    );
    assert.ok(Number.isInteger(seed) && seconds > 0);

    const refused = await run(cwd, '--set', 'k=0');
    assert.deepEqual([refused.code, reportIn(cwd).seed], [2, seed]);
    assert.match(refused.stderr, /^out: error: .*earlier run's results.*--overwrite/);
    assert.equal((await run(cwd, '--overwrite')).code, 2);
    assert.equal(reportIn(cwd).seed, seed);
    await run(cwd, '--set', 'k=0', '--overwrite', '--steps', 0, '--seed', 5, '--backend', 'js');
    assert.deepEqual([reportIn(cwd).steps, reportIn(cwd).seed, reportIn(cwd).backend], [0, 5, 'js']);
    assert.deepEqual(readdirSync(join(cwd, 'out')), [
      'cell_id.npy',
      'cell_type.npy',
      'cells.piff',
      'fields',

      'run.json',
    ]);
    assert.deepEqual(readdirSync(join(cwd, 'out/fields')), ['F.npy', 'notes.txt']);
  });

  it('exits with 2 for bad usage or a bad model, with no stack and no folder', async () => {
    const cwd = scratchFolder({
      'model.xml': model(),
      'bad.xml': model('<DecayConstant>fast</DecayConstant>'),
      'none.ts': 'export default 3',
      'unlinked.ts': "export { Nope as default } from 'ficklab'",
      'broken.ts': '\nclass {{',
    });
    const refusals = [
      [['--steps', '1.5'], /^ficklab: error: .*--steps.*whole number/],
      [['--stpes', '1'], /unknown option '--stpes'[^]*--steps/],
      [['--script', 'missing.ts'], /^missing.ts: error: .*no such file/],
      [['--script', 'none.ts'], /^none.ts:1:1: error: .*default export is not a steppable/],
      [['--script', 'broken.ts'], /broken.ts:2:\d+: error: /],
      [['--script', 'unlinked.ts'], /^unlinked.ts:1:1: error: .*Nope/],
      [['--out', ''], /name of a folder/],
      [['--out', 'model.xml/out'], /^model.xml.out: error: cannot write here: .*not a folder/],
    ];
    const outcomes = await Promise.all(refusals.map(([flags]) => run(cwd, ...flags)));
    outcomes.push(await ficklab(['run', 'bad.xml', '--out', 'out'], { cwd }));
    outcomes.forEach(({ code, stderr }, i) => {
      assert.equal(code, 2, stderr);
      assert.match(stderr, refusals[i]?.[1] ?? /^bad.xml:4:\d+: error: .*fast/);
      assert.doesNotMatch(stderr, /^ +at /m);
    });
    assert.ok(!existsSync(join(cwd, 'out')));
  });

  it("exits with 1 at an error in a script, with the script's own line, and keeps the state", async () => {
    const script = `import { SteppableBasePy } from 'ficklab';
      export default class Faulty extends SteppableBasePy {
        step(mcs: number): void {
          this.field.F[0, 0, 0] = mcs < 2 ? 1 : NaN;
        }
      }`;
    const cwd = scratchFolder({ 'model.xml': model(), 'my script.ts': script });
    const { code, stderr } = await run(cwd, '--script', 'my script.ts');
    assert.equal(code, 1);
    assert.match(
      stderr,
      /^\S*my script\.ts:4:\d+: error: Faulty\.step failed at step 2: .*cannot hold NaN.*\n +at Faulty.step .*\n$/,
    );
    assert.deepEqual([reportIn(cwd).status, reportIn(cwd).steps], ['failed', 2]);
  });

  it('exits with 1 at a field that is not finite, and keeps it', async () => {
    const cwd = scratchFolder({
      'model.xml': model('<AdditionalTerm>exp(F)</AdditionalTerm>', 'ReactionDiffusionSolverFE'),
    });
    const { code, stderr } = await run(cwd, '--steps', 50);
    assert.equal(code, 1);
    assert.match(stderr, /^model.xml:3:\d+: error: field F .*step \d/m);
    assert.doesNotMatch(stderr, /^ +at /m);
    assert.equal(reportIn(cwd).status, 'diverged');
    assert.ok(!readNpy(join(cwd, 'out/fields/F.npy')).values.every(Number.isFinite));
  });

  // On Windows a folder's mode does not bind.
  if (process.platform !== 'win32')
    it('finds an unwritable folder before the first step', async () => {
      const cwd = scratchFolder({ 'model.xml': model() });
      mkdirSync(join(cwd, 'out'), { mode: 0o555 });
      // Permissions do not bind root until it gives up that right.
      const through = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
      const { code, stderr } = await ficklab(['run', 'model.xml', '--out', 'out', '--steps', 1e15], { cwd, through });
      assert.equal(code, 2);
      assert.match(stderr, /^out: error: cannot write here: permission is denied/);
    });

  it('shows the progress of a long run on one line', async () => {
    let shown = '';
    const line = new ProgressLine({ write: (text) => (shown += text) });
    line.begin({ from: 0, to: 100 });
    line.observe(1);
    assert.equal(shown, '');
    await new Promise((resolve) => setTimeout(resolve, 250));
    line.observe(50);
    assert.match(shown, /\[#{12}\.{12}\] step 50 of 100, 0:00:0\d left\r$/);
  });
});

describe('ficklab check', () => {
  it('reports warnings and fields, and exits with 2 only for an error', async () => {
    const cwd = scratchFolder({
      'doubtful.xml': model('<DifusionConstant>1</DifusionConstant>'),
      'bad.xml': model('<DiffusionConstant>-1</DiffusionConstant>'),
    });
    const check = (...words) => ficklab(['check', ...words], { cwd });
    const [text, json, bad] = await Promise.all([
      check('doubtful.xml'),
      check('doubtful.xml', '--json'),
      check('bad.xml', '--json'),
    ]);
    assert.deepEqual([text.code, json.code, bad.code], [0, 0, 2]);
    assert.match(text.stderr, /^doubtful.xml:4:\d+: warning: .*DiffusionConstant/);
    assert.match(text.stdout, /no errors, 1 warning\n$/);
    const summary = ({ stdout }) => {
      const { diagnostics, fields } = JSON.parse(stdout);
      return [
        diagnostics.map(({ severity, line }) => [severity, line]),
        fields.map(({ name, stable }) => [name, stable]),
      ];
    };
    assert.deepEqual(summary(json), [[['warning', 4]], [['F', true]]]);
    assert.deepEqual(summary(bad), [[['error', 4]], []]);
  });
});

describe('ficklab', () => {
  it('has help and a version, and names the nearest command', async () => {
    const asked = [['--version'], ['--help'], ['run', '--help'], ['rnu'], []];
    const [version, help, runHelp, slip, nothing] = await Promise.all(asked.map((words) => ficklab(words)));
    assert.deepEqual(
      [version, help, runHelp, slip, nothing].map(({ code }) => code),
      [0, 0, 0, 2, 2],
    );
    assert.match(version.stdout, /^\d+\.\d+\.\d+\n$/);
    assert.match(help.stdout, /run[^]*check/);
    assert.match(runHelp.stdout, /--checkpoint-every/);
    assert.match(slip.stderr, /Did you mean run/);
  });
});
