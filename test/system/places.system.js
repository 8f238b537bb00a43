import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import { startJupyter } from '../support/jupyter.js';
import { startProxy } from '../support/proxy.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { asFarCluster, startSlurm } from '../support/slurm.js';
import { DECAY, endedPoints, STUDY, sweepIn, tableRows, tableText } from '../support/sweeps.js';
import { until } from '../support/until.js';
import { projectFiles } from '../support/python-projects.js';

/** No shell may see the word or the folder's name, and Slurm gives % a meaning in paths. */
const WORD = `$(touch hit) "a" 'b'; c`;
const AWKWARD_FOLDER = "on slurm's $HOME 5%a %%j %3x";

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

/** Sweeps one point, whose script has this `measure`. */
function sweepMeasuring(body, words, env) {
  const script = `import { mkdirSync, writeFileSync } from 'node:fs';
    export function measure(sim) { mkdirSync(sim.outputDir, { recursive: true }); ${body}; return {}; }`;
  const cwd = scratchFolder({ 'model.xml': DECAY, 's.js': script });
  const running = sweepIn(cwd, ['model.xml', '--out', 'out', '--set', 'k=0', '--script', 's.js', ...words], { env });
  return running.then((ended) => ({ ...ended, cwd }));
}

/** A point writes so many bytes that count up, and its archive has them. */
async function assertCarries(length, words, env) {
  const pattern = Array.from({ length: 251 }, (_, index) => index);
  const body = `writeFileSync(sim.outputDir + '/large', Buffer.alloc(${length}, Buffer.of(${pattern})))`;
  const { cwd, code, stderr } = await sweepMeasuring(body, words, env);
  assert.equal(code, 0, stderr);
  const archive = unzipSync(readFileSync(join(cwd, 'out', 'points', `${tableRows(cwd)[0].point}.npz`)));
  rmSync(join(cwd, 'out'), { recursive: true });
  assert.ok(Buffer.alloc(length, Buffer.from(pattern)).equals(archive['output/large']));
}

/** Waits until a running command has said something. */
function hearing({ child }, pattern) {
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  return until(() => pattern.test(said));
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

  it('keeps an archive that no string could hold in base64', () => assertCarries(410e6, []));

  it('feeds Slurm more points than it may hold at once', async () => {
    const slurm = await startSlurm(['MaxJobCount=5', 'MinJobAge=2']);
    try {
      const { code, stderr } = await run('limited', ['--on', 'slurm'], slurm.env);
      assert.equal(code, 0, stderr);
      assert.match(stderr, /has not taken [12] points? yet.*at its limit MaxJobCount/);
      assert.equal(tableText(cwd, 'limited'), table);
    } finally {
      await slurm.stop();
    }
  });

  describe('on Slurm', () => {
    let slurm;
    before(async () => (slurm = await startSlurm()));
    after(() => slurm?.stop());

    it('submits arrays within the limit, leaves, and collects the same table', async () => {
      writeFileSync(hold, '');
      const words = ['--on', 'slurm', '--partition', 'other', '--time', '9', '--memory', '700M', '--jobs', 2];
      const left = await run(AWKWARD_FOLDER, [...words, '--detach'], { ...slurm.env, SBATCH_WAIT: '1' });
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
      // An array in format 1 need not name its cluster.
      const arrays = join(cwd, AWKWARD_FOLDER, 'slurm');
      for (const path of readdirSync(arrays).map((name) => join(arrays, name, 'batch.json'))) {
        const stored = JSON.parse(readFileSync(path, 'utf8'));
        if (stored.points.length === 2) writeFileSync(path, JSON.stringify({ ...stored, cluster: undefined }));
      }
      rmSync(hold);
      const { code, stderr } = await run(AWKWARD_FOLDER, words, { ...slurm.env, SQUEUE_STATES: 'failed' });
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

    it('cancels jobs that can never start, and says what to change', async () => {
      const words = ['--on', 'slurm', '--partition', 'other', '--time', 30];
      const { code, stderr } = await run('never', words, slurm.env);
      assert.equal(code, 1);
      // Slurm gives either reason, by which of its schedulers saw the job last.
      assert.match(stderr, /can never start.*(PartitionTimeLimit; lower|PartitionConfig; check) --time/);
      assert.deepEqual(readdirSync(join(cwd, 'never', 'slurm')), []);
      assert.doesNotMatch(slurm.ask('squeue', '-h', '-o', '%j'), /ficklab/);
    });

    it('says why nothing runs, and that points were cancelled', async () => {
      const running = run('closed', ['--on', 'slurm', '--partition', 'closed'], slurm.env);
      await hearing(running, /no point is running.*PartitionDown/);
      slurm.ask('scancel', '--partition=closed');
      const { code, stderr } = await running;
      assert.equal(code, 1);
      assert.match(stderr, /tasks of 6 points left no result: either they were cancelled/);
    });

    it('tells a time-out from a crash, wherever the user sends errors', async () => {
      writeFileSync(hold, '');
      const words = ['model.xml', '--set', 'D=0.2', '--set', 'word=a', ...script, '--out', 'late', '--on', 'slurm'];
      const env = { ...slurm.env, SBATCH_ERROR: '/dev/null', SBATCH_INPUT: 'absent' };
      const running = sweepIn(cwd, words, { env });
      await until(() => held().length === 1);
      // A limit is in minutes, so the job's end is moved to now.
      slurm.ask('scontrol', 'update', `JobId=${slurm.ask('squeue', '-h', '-t', 'R', '-o', '%A')}`, 'EndTime=now+1');
      await running;
      assert.equal(tableRows(cwd, 'late')[0].status, 'timeout');
    });

    it("follows its jobs on another cluster, within a user's limit there", async () => {
      const env = asFarCluster(slurm.env);
      const words = ['model.xml', '--set', 'D=0.1', '--seeds', 3, '--out', 'far', '--on', 'slurm'];
      const left = await sweepIn(cwd, [...words, '--detach'], { env: { ...env, SBATCH_CLUSTERS: 'far' } });
      assert.match(left.stderr, /has not taken 2 points yet.*later.*QOSMaxSubmitJobPerUserLimit/);
      assert.match((await sweepIn(cwd, words, { env })).stderr, /3 points: 3 ok/);
    });

    it("passes on Slurm's refusal", async () => {
      const { code, stderr } = await run('refused', ['--on', 'slurm', '--partition', 'none'], slurm.env);
      assert.equal(code, 1);
      assert.match(stderr, /invalid partition/i);
    });
  });

  describe('on Jupyter servers', () => {
    let servers = [];
    before(async () => (servers = await Promise.all([startJupyter(), startJupyter({ token: '' })])));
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

    it("keeps a Hub's token from another server", async () => {
      const [{ url, token }] = servers;
      const { stderr } = await run('denied', ['--on', url], { ...process.env, JUPYTERHUB_API_TOKEN: token });
      assert.match(stderr, /refused access.*JUPYTERHUB_API_TOKEN goes only to your own servers/);
    });

    it('says in one line that a path has no server', async () => {
      const { stderr } = await run('denied', ['--on', `${servers[1].url}elsewhere/lab/tree/a.ipynb`]);
      assert.match(stderr, /^[^\n]*no Jupyter server is at this path[^\n]*\n$/);
    });

    it("runs a project's Python, with no token and from a notebook's address", () =>
      assertSweepsPython(`${servers[1].url}lab/tree/a.ipynb`, process.env));

    it('brings back an archive of many pieces', () => assertCarries(12e6, ['--on', servers[1].url]));

    describe('behind https', () => {
      let proxy;
      before(async () => (proxy = await startProxy(servers[0].url)));
      after(() => proxy?.stop());

      it('says how to trust a certificate', async () => {
        const { stderr } = await run('denied', ['--on', proxy.url]);
        assert.match(stderr, /self.signed certificate.*NODE_EXTRA_CA_CERTS/);
      });

      it('shows as active, and starts no point again when connections drop with messages on their way', async () => {
        const [{ token }] = servers;
        writeFileSync(hold, '');
        const env = { ...process.env, JUPYTER_TOKEN: token, NODE_EXTRA_CA_CERTS: proxy.certificate };
        const running = run('dropped', ['--on', proxy.url, '--jobs', 1], env);
        await until(() => held().length === 1);
        const activity = async () => (await kernelsOn(servers[0]))[0].last_activity;
        for (const lost of ['questions', 'answers']) {
          await proxy.dropAfterLosing(lost);
          await setTimeout(600);
          const before = await activity();
          await until(async () => (await activity()) > before);
        }
        assert.ok(isRunning(held()[0][0]));
        assert.equal(held().length, 1);
        rmSync(hold);
        const { code, stdout, stderr } = await running;
        assert.equal(code, 0, stderr);
        assert.equal(tableText(cwd, 'dropped'), table);
        assert.doesNotMatch(stdout + stderr, /WebSocket|Connection lost/);
        assert.ok(!proxy.addresses.some((address) => address.includes(token)));
      });
    });

    it('replaces a kernel that dies, and leaves neither', async () => {
      writeFileSync(hold, '');
      const running = run('replaced', ['--on', servers[1].url, '--jobs', 1]);
      await until(() => held().length === 1);
      process.kill(Number(held()[0][1]), 'SIGKILL');
      rmSync(hold);
      assert.match((await running).stderr, /its kernel died; its running points start again/);
      assert.equal(tableText(cwd, 'replaced'), table);
      assert.deepEqual(await kernelsOn(servers[1]), []);
    });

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
      const [survivor, doomed] = servers;
      const env = { ...process.env, JUPYTER_TOKEN_2: survivor.token };
      writeFileSync(hold, '');
      const running = run('remote', ['--on', doomed.url, '--on', survivor.url, '--jobs', 1], env);
      await until(() => held().length === 2 && endedPoints(cwd, 'remote').length === 2);
      const kernels = held().map(([, parent]) => parent);
      await doomed.stop('SIGKILL');
      await until(() => !kernels.every(isRunning));
      rmSync(hold);
      const { code, stdout, stderr } = await running;
      assert.equal(code, 0, stderr);
      assert.match(stderr, /is not answering.*other places may take its points/);
      assert.equal(tableText(cwd, 'remote'), table);

      assert.deepEqual(await kernelsOn(survivor), []);
      await until(() => !kernels.some(isRunning));
      const paths = readdirSync(join(cwd, 'remote'), { recursive: true }).map((name) => join(cwd, 'remote', name));
      const texts = [
        stdout,
        stderr,
        ...paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1')),
      ];
      assert.ok(!texts.some((text) => text.includes(survivor.token)));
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
