import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { openDevice } from '../../dist/host/node/gpu/device.js';
import { DISPLAY } from '../../dist/plot/display.js';
import { ficklab } from '../support/command.js';
import { oneField, relativeError } from '../support/explicit-rig.js';
import { OPENCL_MODEL } from '../support/opencl-model.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { collectingWarnings } from '../support/warnings.js';

const FIELD = { diffusion: 0.5, decay: 0.01, initial: 'x*y' };

async function onGpu(model) {
  const { result, warnings } = await collectingWarnings(() => Simulation.create(model, { backend: 'gpu' }));
  return { sim: result, messages: warnings.map(({ message }) => message).join('\n') };
}

describe('a simulation on the GPU', () => {
  it('names its back end and adapter in its table', async () => {
    const { sim } = await onGpu(oneField([8, 8], FIELD));
    assert.match(sim.adapter, /\w/);
    assert.ok(sim[DISPLAY]()['text/plain'].includes(sim.adapter));
  });

  it('follows scripts, steering and forks as the CPU does', async () => {
    const [gpu, cpu] = await Promise.all(
      ['gpu', 'wasm'].map(async (backend) => {
        const sim = await Simulation.create(oneField([8, 8], FIELD), { backend });
        await sim.run(2);
        sim.field.F.set(3, 3, 0, 100);
        sim.editModel((model) => (model.solvers[0].fields[0].decay = 0.2));
        await sim.run(1);
        const fork = await sim.fork();
        await fork.run(1);
        assert.equal(fork.backend, backend);
        return fork.field.F.toArray();
      }),
    );
    assert.ok(relativeError(gpu, cpu) < 2e-5);
  });

  it('stops at a value that is not finite', async () => {
    const field = { additionalTerm: 'sqrt(x-3)' };
    const { sim } = await onGpu(oneField([8, 8], field, { solver: 'ReactionDiffusionSolverFE' }));
    await assert.rejects(sim.run(1), { name: 'DivergenceError' });
  });

  for (const [what, model] of [
    ['SteadyStateDiffusionSolver2D', oneField([8, 8], FIELD, { solver: 'SteadyStateDiffusionSolver2D' })],
    ['field F', oneField([8, 8], { ...FIELD, timeScheme: 'BackwardEuler' })],
  ]) {
    it(`says that ${what} runs on the CPU, and claims no GPU that it does not use`, async () => {
      const { sim, messages } = await onGpu(model);
      await sim.run(1);
      assert.match(messages, new RegExp(`${what} runs on the CPU`));
      assert.deepEqual([sim.backend, sim.adapter], ['wasm', undefined]);
    });
  }

  it('throws when the device reports a fault, in place of giving zeros', async () => {
    const device = await openDevice();
    const array = await device.uploader([1, 1, 1]).run(Float32Array.of(1));
    // One more input than WebGPU lets a kernel bind.
    const names = [...'abcdefgh'];
    const kernel = device.compile(`function (${names}) { return a[0][0][0]; }`, [1, 1, 1], new Float32Array());
    await assert.rejects(kernel.run(...names.map(() => array)));
    await assert.rejects(array.read(), /the GPU failed/);
  });
});

describe('ficklab run, with the GPU packages installed', () => {
  async function run(flags, env = {}) {
    const cwd = scratchFolder({ 'model.xml': OPENCL_MODEL });
    const ended = await ficklab(['run', 'model.xml', '--out', 'out', ...flags], {
      cwd,
      env: { ...process.env, ...env },
    });
    return { ...ended, report: () => JSON.parse(readFileSync(join(cwd, 'out', 'run.json'), 'utf8')) };
  }
  const NO_DRIVER = { VK_ICD_FILENAMES: '/nonexistent.json' };

  it('takes the GPU for the OpenCL solver, records the adapter and exits', async () => {
    const { code, stderr, report } = await run([]);
    assert.equal(code, 0, stderr);
    assert.doesNotMatch(stderr, /CPU/);
    assert.deepEqual([report().backend, report().adapter], ['gpu', (await openDevice()).adapter]);
  });

  it('refuses --backend gpu without an adapter', async () => {
    const { code, stderr } = await run(['--backend', 'gpu'], NO_DRIVER);
    assert.equal(code, 2);
    assert.match(stderr, /error: .*no adapter.*install your GPU's driver/);
  });

  it('runs the OpenCL solver on the CPU without an adapter, and warns', async () => {
    const { stderr, report } = await run([], NO_DRIVER);
    assert.match(stderr, /warning: DiffusionSolverFE_OpenCL runs on the CPU.*no adapter/);
    assert.deepEqual([report().backend, report().adapter], ['wasm', undefined]);
  });
});
