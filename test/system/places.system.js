import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startJupyter } from '../support/jupyter.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { startSlurm } from '../support/slurm.js';
import { endedPoints, STUDY, sweepIn, tableRows, tableText } from '../support/sweeps.js';
import { until } from '../support/until.js';
import { projectFiles } from '../support/python-projects.js';

/** No shell may see the word or the folder's name, and Slurm gives % a meaning in paths. */
const WORD = `$(touch hit) "a" 'b'; c`;
const AWKWARD_FOLDER = "on slurm's $HOME 5%a";

/** Python that is filled in and reads a file of its project leaves 900 × level × 10 in the field. */
async function assertSweepsPython(place, env) {
  const steppables = `class A(SteppableBasePy):
    def finish(self):
        self.field.FGF[:, :, :] = {{level}} * float(Path("data/scale.txt").read_text())`;
  const cwd = scratchFolder({ ...projectFiles(steppables), 'data/scale.txt': '10' });
  const { code, stderr } = await sweepIn(cwd, ['project.cc3d', '--set', 'level=1,2', '--out', 'out', '--on', place], {
    env,
  });
  assert.equal(code, 0, stderr);
  const totals = tableRows(cwd).map((row) => Object.entries(row).find(([name]) => name.includes('FGF'))[1]);
  assert.deepEqual(totals, ['9000', '18000']);
}

describe('one sweep in three places', () => {
  // While the file `hold` exists, each point that has begun leaves its process id and its parent's, and waits.
  const signals = scratchFolder();
  const hold = join(signals, 'hold');
  const held = () => readdirSync(signals).flatMap((name) => (name === 'hold' ? [] : [name.split('-')]));
  const waiting = `import { existsSync, writeFileSync } from 'node:fs';
    import { setTimeout } from 'node:timers/promises';
    import { measure as plain } from './script';
    export async function measure(sim) {
      const ids = process.pid + '-' + process.ppid;
      while (sim.parameters.D !== 0.1 && existsSync(${JSON.stringify(hold)})) {
        writeFileSync(${JSON.stringify(signals)} + '/' + ids, '');
        await setTimeout(100);
      }
      return plain(sim);
    }`;
  const cwd = scratchFolder({ ...STUDY, 'waiting.ts': waiting });
  const study = ['model.xml', '--set', 'D=0.1,0.2,-1', '--set', `word=${WORD}`, '--seeds', 2];
  const script = ['--script', 'waiting.ts', '--include', 'data/offset.txt'];
  const run = (out, words, env) => sweepIn(cwd, [...study, ...script, '--out', out, ...words], { env });
  let table;

  before(async () => {
    await run('local', []);
    table = tableText(cwd, 'local');
    const statuses = tableRows(cwd, 'local').map(({ status }) => status);
    assert.deepEqual(statuses, ['ok', 'ok', 'ok', 'failed', 'invalid', 'invalid']);
  });

  afterEach('leaves no point running', async () => {
    await until(() => !held().some(([point]) => isRunning(point)));
    for (const name of readdirSync(signals)) rmSync(join(signals, name));
  });

  describe('on Slurm', () => {
    let slurm;
    before(async () => (slurm = await startSlurm()));
    after(() => slurm?.stop());

    it('submits arrays within the limit, leaves, and collects the same table', async () => {
      writeFileSync(hold, '');
      const words = ['--on', 'slurm', '--partition', 'other', '--time', '9', '--memory', '700M', '--jobs', 2];
      const left = await run(AWKWARD_FOLDER, [...words, '--detach'], slurm.env);
      assert.equal(left.code, 0, left.stderr);
      const jobs = slurm.ask('scontrol', 'show', 'job');
      for (const setting of [
        'Partition=other',
        'TimeLimit=00:09:00',
        'MinMemoryNode=700M',
        'ArrayTaskThrottle=2',
        'Dependency=afterany',
      ]) {
        assert.ok(jobs.includes(setting), setting);
      }
      rmSync(hold);
      const { code, stderr } = await run(AWKWARD_FOLDER, words, slurm.env);
      assert.equal(code, 0, stderr);
      assert.equal(tableText(cwd, AWKWARD_FOLDER), table);
      const tasks = slurm.ask('squeue', '-h', '--states=all', '--array', '-o', '%K').split('\n');
      assert.deepEqual(tasks.sort(), ['0', '0', '1', '1', '2', '3']);
      assert.ok(!existsSync(join(cwd, 'hit')));
    });

    it("cancels its own jobs at Ctrl-C, and nobody else's", async () => {
      const other = slurm.ask('sbatch', '--parsable', '--hold', '--output=/dev/null', '--wrap=true');
      writeFileSync(hold, '');
      const running = run('cancelled', ['--on', 'slurm'], slurm.env);
      await until(() => held().length === 2);
      running.child.kill('SIGINT');
      assert.equal((await running).code, 130);
      assert.equal(slurm.ask('squeue', '-h', '-o', '%A'), other);
      const statuses = tableRows(cwd, 'cancelled').map(({ status }) => status);
      assert.deepEqual(statuses, ['ok', 'ok', 'missing', 'missing', 'missing', 'missing']);
    });

    it("runs a project's Python", () => assertSweepsPython('slurm', slurm.env));

    it("passes on Slurm's refusal", async () => {
      const { code, stderr } = await run('refused', ['--on', 'slurm', '--partition', 'none'], slurm.env);
      assert.equal(code, 1);
      assert.match(stderr, /invalid partition/i);
    });
  });

  describe('on Jupyter servers', () => {
    let servers = [];
    before(async () => (servers = await Promise.all([startJupyter(), startJupyter()])));
    after(() => Promise.all(servers.map(({ stop }) => stop())));
    const kernelsOn = async ({ url, token }) =>
      (await fetch(`${url}api/kernels`, { headers: { Authorization: `token ${token}` } })).json();

    it('says that a token is refused, without printing it', async () => {
      const { code, stderr } = await run('denied', ['--on', servers[0].url], {
        ...process.env,
        JUPYTER_TOKEN: 'mistaken',
      });
      assert.equal(code, 1);
      assert.match(stderr, /refused access; set JUPYTER_TOKEN/);
      assert.doesNotMatch(stderr, /mistaken/);
    });

    it("runs a project's Python", () =>
      assertSweepsPython(servers[0].url, { ...process.env, JUPYTER_TOKEN: servers[0].token }));

    it('leaves no kernel at Ctrl-C', async () => {
      writeFileSync(hold, '');
      const running = run('stopped', ['--on', servers[0].url, '--jobs', 1], {
        ...process.env,
        JUPYTER_TOKEN: servers[0].token,
      });
      await until(() => held().length === 1);
      running.child.kill('SIGINT');
      assert.equal((await running).code, 130);
      assert.deepEqual(await kernelsOn(servers[0]), []);
    });

    it('gives the same table when one of two is killed halfway, and leaves no kernel and no token', async () => {
      const [doomed, survivor] = servers;
      const env = { ...process.env, JUPYTER_TOKEN_1: doomed.token, JUPYTER_TOKEN_2: survivor.token };
      writeFileSync(hold, '');
      const running = run('remote', ['--on', doomed.url, '--on', survivor.url, '--jobs', 1], env);
      await until(() => held().length === 2 && endedPoints(cwd, 'remote').length === 2);
      const kernels = held().map(([, parent]) => parent);
      await doomed.stop('SIGKILL');
      await until(() => !kernels.every(isRunning));
      rmSync(hold);
      const { code, stdout, stderr } = await running;
      assert.equal(code, 0, stderr);
      assert.match(stderr, /Its points go to the others/);
      assert.equal(tableText(cwd, 'remote'), table);

      assert.deepEqual(await kernelsOn(survivor), []);
      await until(() => !kernels.some(isRunning));
      const paths = readdirSync(join(cwd, 'remote'), { recursive: true }).map((name) => join(cwd, 'remote', name));
      const texts = [
        stdout,
        stderr,
        ...paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1')),
      ];
      for (const { token } of servers) assert.ok(!texts.some((text) => text.includes(token)));
    });
  });
});

/** A process that has ended but that nobody has waited for has no command line. */
function isRunning(id) {
  try {
    return readFileSync(`/proc/${id}/cmdline`).length > 0;
  } catch {
    return false;
  }
}
