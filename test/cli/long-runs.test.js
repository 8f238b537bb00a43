import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ficklab } from '../support/command.js';
import { HAS_SIGNALS, IS_LINUX } from '../support/platform.js';
import { scratchFolder } from '../support/scratch-folder.js';

const MODEL = `<CompuCell3D>
  <Potts><Dimensions x="20" y="12" z="1"/><Steps>400</Steps><Temperature>8</Temperature><RandomSeed>3</RandomSeed></Potts>
  <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/><CellType TypeId="1" TypeName="A"/></Plugin>
  <Plugin Name="Volume"><TargetVolume>16</TargetVolume><LambdaVolume>3</LambdaVolume></Plugin>
  <Plugin Name="Contact"><Energy Type1="A" Type2="Medium">4</Energy></Plugin>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="F">
    <DiffusionData><DiffusionConstant>0.2</DiffusionConstant></DiffusionData>
    <SecretionData><Secretion Type="A">0.1</Secretion></SecretionData>
  </DiffusionField></Steppable>
  <Steppable Type="UniformInitializer"><Region>
    <BoxMin x="4" y="2" z="0"/><BoxMax x="16" y="10" z="1"/><Width>4</Width><Types>A</Types>
  </Region></Steppable>
</CompuCell3D>`;

const SCRIPT = `import { MitosisSteppableBase } from 'ficklab';
export default class Turnover extends MitosisSteppableBase {
  count = 0;
  start() {
    [this.log] = this.openFileInSimulationOutputFolder('log.txt');
  }
  step(mcs) {
    const cell = this.random.pick(this.cellList);
    cell.dict.picked = (cell.dict.picked ?? 0) + 1;
    this.field.F[cell.xCOM, cell.yCOM, 0] += cell.dict.picked + (this.count++ % 5);
    if (mcs % 20 === 0 && this.divideCellRandomOrientation(cell)) this.deleteCell(this.cellList[0]);
    this.log.write(mcs + ' ' + cell.id + '\\n');
  }
}`;

/** Every file of a run but those that hold its time. */
function resultsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const results = names.filter((name) => !['run.json', 'checkpoint.ficklab'].includes(name));
  return new Map(results.map((name) => [name, readFileSync(join(folder, name)).toString('base64')]));
}

async function until(condition, { child }) {
  while (!condition()) {
    assert.equal(child.exitCode, null, 'the run ended before it could be stopped');
    await sleep(2);
  }
}

describe('long runs', () => {
  const cwd = scratchFolder({ 'model.xml': MODEL, 'other.xml': MODEL.replace('0.2', '0.1'), 'script.js': SCRIPT });
  const run = (out, flags, options) => ficklab(['run', 'model.xml', '--out', out, ...flags], { cwd, ...options });
  const assertAlike = (out, other) => assert.deepEqual(resultsIn(join(cwd, out)), resultsIn(join(cwd, other)));

  it('end bit for bit as an unbroken one does, after being killed again and again', async () => {
    const flags = ['--script', 'script.js', '--output-every', 10];
    const unbroken = run('unbroken', flags);
    const resuming = [...flags, '--checkpoint-every', 3, '--resume'];
    for (const frame of ['step-000000', 'step-000050', 'step-000200']) {
      const running = run('killed', resuming);
      await until(() => existsSync(join(cwd, 'killed/series', frame)), running);
      running.child.kill('SIGKILL');
      assert.equal((await running).signal, 'SIGKILL');
    }
    const { code, stderr } = await run('killed', resuming);
    assert.deepEqual([code, (await unbroken).code], [0, 0]);
    assert.match(stderr, /^Resuming from step [1-3]\d\d\n$/);
    assertAlike('killed', 'unbroken');
  });

  if (HAS_SIGNALS)
    it('save on Ctrl-C, with no checkpoints asked for, and can be made longer', async () => {
      const running = run('stopped', ['--steps', 1e9, '--output-every', 1e9]);
      await until(() => existsSync(join(cwd, 'stopped/series')), running);
      running.child.kill('SIGINT');
      const { code, stderr } = await running;
      const step = Number(/^Stopped and saved at step (\d+).*--resume/.exec(stderr)[1]);
      assert.equal(code, 130);
      const flags = ['--steps', step + 20, '--output-every', 1e9];
      const [resumed] = await Promise.all([run('stopped', [...flags, '--resume']), run('straight', flags)]);
      assert.equal(resumed.stderr, `Resuming from step ${step}\n`);
      assertAlike('stopped', 'straight');
    });

  if (HAS_SIGNALS)
    it('save on Ctrl-C with a script too, but end one that never returns, and say where it was', async () => {
      const interrupted = async (name, body, signals = 1) => {
        const script = `export default class extends SteppableBasePy {\n  step(mcs) { if (mcs === 2) console.log('going');\n${body} }\n}`;
        writeFileSync(join(cwd, `${name}.js`), `import { SteppableBasePy } from 'ficklab';\n${script}`);
        const running = run(name, ['--steps', 1e9, '--script', `${name}.js`]);
        await once(running.child.stdout, 'data');
        running.child.kill('SIGINT');
        if (signals > 1) await sleep(1000).then(() => running.child.kill('SIGINT'));
        return running;
      };
      const endless = 'while (mcs === 2);';
      const [brief, stuck, twice] = await Promise.all([
        interrupted('brief', ''),
        interrupted('stuck', endless),
        interrupted('twice', endless, 2),
      ]);
      assert.deepEqual([brief.code, stuck.signal, twice.signal, twice.stderr], [130, 'SIGINT', 'SIGINT', '']);
      assert.match(brief.stderr, /^Stopped and saved/);
      assert.match(stuck.stderr, /stuck\.js:\d+:\d+: error: the script was interrupted here\n[^]*middle of step 2/);
    });

  it('keep the last checkpoint when the disk takes no more, and refuse one that is not theirs or is damaged', async () => {
    const checkpoint = join(cwd, 'out/checkpoint.ficklab');
    const first = await run('out', ['--steps', 10, '--checkpoint-every', 4, '--resume']);
    assert.match(first.stderr, /no checkpoint.*starting from step 0/);
    const [good, results] = [readFileSync(checkpoint), resultsIn(join(cwd, 'out'))];

    if (IS_LINUX) {
      const full = await run('out', ['--checkpoint-every', 4, '--resume'], { through: ['prlimit', '--fsize=2000'] });
      assert.equal(full.code, 1);
      assert.match(full.stderr, /^Resuming from step 10\nout\/checkpoint.ficklab: error: cannot write here: .*\n$/);
    }

    const refusals = await Promise.all([
      ficklab(['run', 'other.xml', '--out', 'out', '--resume'], { cwd }),
      run('out', ['--resume', '--seed', 4]),
      run('out', ['--resume', '--steps', 5]),
    ]);
    assert.deepEqual([readFileSync(checkpoint), resultsIn(join(cwd, 'out'))], [good, results]);
    truncateSync(checkpoint, good.length - 1);
    refusals.push(await run('out', ['--resume']));
    [/different model/, /seed 3, not 4/, /past the end/, /damaged/].forEach((cause, i) => {
      assert.equal(refusals[i].code, 2);
      assert.match(refusals[i].stderr, cause);
    });
  });
});
