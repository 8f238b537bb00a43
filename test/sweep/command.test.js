import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { ficklab } from '../support/command.js';
import { HAS_SIGNALS } from '../support/platform.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { DECAY, endedPoints, STUDY, sweepIn, sweepOf, tableRows, tableText } from '../support/sweeps.js';
import { until } from '../support/until.js';

const DECAYING = { 'model.xml': DECAY };

describe('ficklab sweep', function () {
  this.timeout(180_000);

  it('gives a row for each combination and seed, and then runs only what is missing', async () => {
    const { cwd, code, stderr } = await sweepOf(DECAYING, ['--set', 'k=-0.1:0.1:0.1', '--seeds', 2]);
    assert.equal(code, 0, stderr);
    const rows = tableRows(cwd);
    assert.deepEqual(
      rows.map(({ k, seed }) => `${k}/${seed}`),
      ['-0.1/1', '-0.1/2', '0/1', '0/2', '0.1/1', '0.1/2'],
    );
    for (const row of rows) assert.ok(Math.abs(row['total:U'] / (64 * (1 - row.k) ** 10) - 1) < 1e-5, row['total:U']);

    const written = () => rows.map(({ point }) => statSync(join(cwd, 'out', 'points', `${point}.json`)).mtimeMs);
    const before = written();
    const wider = ['model.xml', '--out', 'out', '--set', 'k=-0.1:0.2:0.1', '--seeds', 2];
    assert.match((await sweepIn(cwd, wider)).stderr, /8 points: 8 ok.*6 from earlier/);
    assert.deepEqual(written(), before);

    const other = await sweepIn(cwd, [...wider, '--steps', 1]);
    assert.equal(other.code, 2);
    assert.match(other.stderr, /different number of steps.*--overwrite/);
    await sweepIn(cwd, [...wider, '--steps', 1, '--overwrite']);
    assert.ok(Math.abs(tableRows(cwd)[7]['total:U'] - 64 * 0.8) < 1e-4);
  });

  it('lets no failing point cost another', async () => {
    const script = `import { SteppableBasePy } from 'ficklab';
      export default class extends SteppableBasePy {
        step() {
          const { k } = this.parameters;
          if (k === 0.1) throw new Error('no');
          if (k === 0.2) process.kill(process.pid, 'SIGKILL');
          while (k === 0.3);
        }
      }`;
    const { cwd } = await sweepOf({ ...DECAYING, 's.ts': script }, ['--set', 'k=oops,-1e9,0.1,0.2,0', '--script=s.ts']);
    // Only the endless point runs under the limit, which on a busy machine any other might pass too.
    const words = ['--set', 'k=0.3,oops,-1e9,0.1,0.2,0', '--script=s.ts', '--time-limit', 1];
    const { code } = await sweepIn(cwd, ['model.xml', '--out', 'out', ...words]);
    const rows = tableRows(cwd);
    assert.deepEqual(
      rows.map(({ status }) => status),
      ['timeout', 'invalid', 'diverged', 'failed', 'crashed', 'ok'],
    );
    const reasons = [
      /limit of 1 s/,
      /^model\.xml:9:.*oops/,
      /U is not finite/,
      /^s\.ts:5:\d+: .*no$/,
      HAS_SIGNALS ? /SIGKILL/ : /1/,
      /^$/,
    ];
    rows.forEach(({ reason }, index) => assert.match(reason, reasons[index]));
    assert.equal(code, 0);
  });

  it('gives each point a fresh script, the fields of a single run, and text that stays text', async () => {
    const shared = ['--set', 'word==1+1', '--script', 'script.ts'];
    const words = [...shared, '--set', 'D=0.1', '--seeds', 3, '--include', 'data/offset.txt', '--jobs', 1];
    const { cwd, stderr } = await sweepOf(STUDY, words);
    const rows = tableRows(cwd);
    assert.deepEqual(
      rows.map(({ calls, word, said }) => [calls, word, said]),
      Array(3).fill(['1', "'=1+1", "'=1+1"]),
      stderr,
    );

    await ficklab(['run', 'model.xml', '--out', 'one', '--set', 'D=0.1', '--seed', 3], { cwd });
    const archive = unzipSync(readFileSync(join(cwd, 'out', 'points', `${rows[2].point}.npz`)));
    for (const name of ['fields/U.npy', 'cell_id.npy']) {
      assert.ok(readFileSync(join(cwd, 'one', name)).equals(archive[name]), name);
    }
  });

  it("runs a project's own scan, whose seeds are kept", async () => {
    const cwd = scratchFolder({
      'scan.cc3d': `<Simulation version="4.0.0"><XMLScript Type="XMLScript">Simulation/model.xml</XMLScript>
        <ParameterScan Type="ParameterScan">Simulation/ParameterScanSpecs.json</ParameterScan></Simulation>`,
      'Simulation/model.xml': DECAY.replace('<Steps>', '<RandomSeed>{{s}}</RandomSeed><Steps>'),
      'Simulation/ParameterScanSpecs.json': JSON.stringify({
        version: '4.0.0',
        parameter_list: { k: { values: [0] }, s: { code: 'range(7, 9)' }, MYVAR: { values: [5] } },
      }),
    });
    const { stderr } = await sweepIn(cwd, ['scan.cc3d', '--out', 'out']);
    assert.match(stderr, /warning: neither the model nor a script names the parameter MYVAR/);
    assert.doesNotMatch(stderr, /use ficklab sweep/);
    assert.deepEqual(
      tableRows(cwd).map(({ seed, status }) => [seed, status]),
      [
        ['7', 'ok'],
        ['8', 'ok'],
      ],
    );
  });

  if (HAS_SIGNALS)
    it('stops at Ctrl-C with a row for every point, and carries on', async () => {
      const gate = join(scratchFolder(), 'gate');
      const script = `import { existsSync } from 'node:fs';
      export function measure(sim) { while (sim.seed === 2 && !existsSync(${JSON.stringify(gate)})); return {}; }`;
      const cwd = scratchFolder({ ...DECAYING, 's.js': script });
      const words = ['model.xml', '--out', 'out', '--set', 'k=0', '--seeds', 3, '--jobs', 1, '--script', 's.js'];
      const running = sweepIn(cwd, words);
      await until(() => endedPoints(cwd).length > 0);
      running.child.kill('SIGINT');
      assert.equal((await running).code, 130);
      assert.deepEqual(
        tableRows(cwd).map(({ status }) => status),
        ['ok', 'missing', 'missing'],
      );
      writeFileSync(gate, '');
      assert.match((await sweepIn(cwd, words)).stderr, /3 ok.*1 from earlier/);
    });

  it('takes up a folder in format 1', async () => {
    const cwd = scratchFolder(DECAYING);
    cpSync(new URL('../fixtures/sweep-1', import.meta.url), join(cwd, 'out'), { recursive: true });
    const stored = tableText(cwd);
    assert.match((await sweepIn(cwd, ['model.xml', '--out', 'out', '--set', 'k=0.5'])).stderr, /1 from earlier/);
    assert.equal(tableText(cwd), stored);
  });

  for (const [words, message] of [
    [['--set', 'K=1'], /unknown parameter "K"; did you mean "k"/],
    [['--set', 'k=1', '--set', 'status=a'], /column status/],
    [['--set', 'k=1', '--on', 'http://127.0.0.1/?token=secret'], /^(?![^]*secret).*JUPYTER_TOKEN/],
  ]) {
    it(`refuses ${words.join(' ')} before it writes`, async () => {
      const { cwd, code, stderr } = await sweepOf(DECAYING, words);
      assert.equal(code, 2);
      assert.match(stderr, message);
      assert.ok(!existsSync(join(cwd, 'out')));
    });
  }
});
