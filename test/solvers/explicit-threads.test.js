import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Simulation } from 'ficklab';
import { oneField, rig } from '../support/explicit-rig.js';

const RICH = {
  diffusion: 4.4,
  diffusionByType: { A: 0, B: 1 },
  initial: 'x*y/1000-z',
  secretion: { rate: { B: 0.5 }, onContact: [{ type: 'Medium', with: 'B', rate: 1 }] },
};
const LARGE = oneField([80, 80, 80], { diffusion: 1.3, initial: 'sin(x*y+z)' });

/** Stands for any number of threads, at their least orderly: it runs the tasks backwards. */
function backwards(count) {
  const threads = { count, most: 0, start: async () => {} };
  threads.run = (tasks, perform) => {
    threads.most = Math.max(threads.most, tasks.length);
    for (const task of tasks.toReversed()) perform(task);
  };
  return threads;
}

function runInNewProcess(script, ...flags) {
  const source = `import { Simulation } from 'ficklab'; const model = ${JSON.stringify(LARGE)}; ${script}`;
  return promisify(execFile)(process.execPath, [...flags, '--input-type=module', '-e', source], { timeout: 30000 });
}

describe('threads', () => {
  const SPLITS = [
    ['a walled plane', oneField([901, 700], RICH), 3],
    ['a periodic hexagonal plane', oneField([900, 700], RICH, { latticeType: 'hexagonal', periodic: ['x', 'y'] }), 4],
    ['a periodic volume', oneField([301, 60, 41], RICH, { periodic: ['y', 'z'] }), 5],
  ];
  for (const [name, model, count] of SPLITS) {
    it(`give the same bits when ${name} is split ${count} ways`, async () => {
      const threads = backwards(count);
      const cellAt = (x, y, z) => ((x >> 3) * (y >> 2) + z) % 4;
      const [alone, split] = await Promise.all([rig(model, { cellAt }), rig(model, { cellAt, threads })]);
      await Promise.all([alone.run(2), split.run(2)]);
      assert.equal(threads.most, count);
      assert.deepEqual(split.field.toArray(), alone.field.toArray());
      assert.deepEqual(split.solver.bounds(split.field), alone.solver.bounds(alone.field));
    });
  }

  it('are not even started for a small field', async () => {
    const threads = { count: 8, start: assert.fail, run: assert.fail };
    const { run, field } = await rig(oneField([100, 100], { diffusion: 2, initial: '1' }), { threads });
    await run(1);
    assert.equal(field.get(5, 5), 1);
  });

  it('give the same bits on real workers, also after steering, and sleep afterwards', async () => {
    const [alone, shared] = await Promise.all([1, 2].map((threads) => Simulation.create(LARGE, { threads })));
    assert.equal(shared.world.threads.count, Math.min(2, availableParallelism()));
    for (const simulation of [alone, shared]) {
      await simulation.run(3);
      simulation.editModel((model) => (model.solvers[0].fields[0].diffusion = 2));
      await simulation.run(2);
    }
    assert.deepEqual(shared.field.F.toArray(), alone.field.F.toArray());

    await sleep(300);
    const before = process.cpuUsage();
    await sleep(500);
    const { user, system } = process.cpuUsage(before);
    assert.ok(user + system < 100_000, `an idle half second took ${user + system} µs of CPU time`);
  });

  it('let a finished process end', async () => {
    const script =
      'const sim = await Simulation.create(model, { threads: 2 }); await sim.run(2); console.log(sim.mcs);';
    assert.equal((await runInNewProcess(script)).stdout, '2\n');
  });

  it('end when their simulation is dropped', async () => {
    const script = `
      let running = 0;
      process.on('worker', (worker) => (running++, worker.on('exit', () => running--)));
      const use = async () => void (await (await Simulation.create(model, { threads: 2 })).run(1));
      for (let i = 0; i < 3; i++) await use();
      for (let i = 0; i < 100 && running > 0; i++) await new Promise((done) => setTimeout(done, 50, gc()));
      console.log(running);`;
    assert.equal((await runInNewProcess(script, '--expose-gc')).stdout, '0\n');
  });
});
