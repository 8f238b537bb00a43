import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BINARY_FUNCTIONS, UNARY_FUNCTIONS } from '../../dist/expression/functions.js';
import { openDevice } from '../../dist/host/node/gpu/device.js';
import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';
import { assertNotANumberCases } from '../support/not-a-number.js';
import { oneField, relativeError, rig } from '../support/explicit-rig.js';
import { randomModels } from '../support/random-explicit-models.js';
import { assertForcedDecay, assertRampIsExact } from '../support/timed-cases.js';

const TOLERANCE = 2e-5;

function assertAgree(name, onGpu, onCpu) {
  const error = relativeError(onGpu.toArray(), onCpu.toArray());
  assert.ok(error <= TOLERANCE, `${name} is off by ${error}`);
}

/** Runs a model on the GPU and in plain JavaScript, with the cells moved half way, and compares the fields. */
async function assertMatchesReference({ model, cellAt }) {
  const gpu = await rig(model, { backend: 'gpu', cellAt, device: await openDevice() });
  const cpu = await rig(model, { backend: 'js', cellAt });
  for (const each of [gpu, cpu]) {
    await each.run(1);
    if (cellAt) each.layOut((x, y, z) => cellAt(x + 1, y + 3, z));
    await each.run(1);
  }
  gpu.fields.forEach((field, i) => assertAgree(field.name, field, cpu.fields[i]));
  gpu.solver.dispose();
}

function reacting(dim, fields) {
  return { dim, solvers: [{ solver: 'ReactionDiffusionSolverFE', fields }] };
}

describe("the explicit solvers' reference cases on WebGPU", () => {
  for (const reference of casesIn('conformance', /^(fe|flexible|fast2d|reaction)-/)) {
    it(reference.name, async () => {
      const [gpu, cpu] = [await runCase(reference, { backend: 'gpu' }), await runCase(reference, { backend: 'wasm' })];
      assert.equal(gpu.backend, 'gpu');
      assertMatchesCase(gpu, reference);
      for (const name of Object.keys(cpu.field)) assertAgree(name, gpu.field[name], cpu.field[name]);
    });
  }
});

describe('WebGPU and the JavaScript reference', () => {
  for (const solver of [
    'DiffusionSolverFE',
    'ReactionDiffusionSolverFE',
    'FlexibleDiffusionSolverFE',
    'FastDiffusionSolver2DFE',
  ]) {
    it(`agree on random models of ${solver}`, () =>
      fc.assert(fc.asyncProperty(randomModels(solver), assertMatchesReference), {
        seed: 3,
        numRuns: 4,
        endOnFailure: true,
      }));
  }

  it('agree on every function and operator, in more fields than a kernel can bind arrays', () => {
    const wide = '(0.37*x-20)';
    const unit = '(0.019*x-0.95)';
    const domains = { asin: unit, acos: unit, atanh: unit, tan: unit, tanh: `10*${wide}`, acosh: '1+x', asinh: wide };
    const positive = ['sqrt', 'ln', 'log', 'log2', 'log10'];
    const terms = [
      ...[...UNARY_FUNCTIONS.keys()].map((f) => `${f}(${domains[f] ?? (positive.includes(f) ? '0.1+x' : wide)})`),
      ...[...BINARY_FUNCTIONS.keys()].map((f) => `${f}(${wide},x-31)+${f}(x,0)`),
      ...['<', '<=', '>', '>=', '==', '!=', '&&', '||'].map((operator) => `(x-4)${operator}rint(x/2-2)`),
      ...[`${wide}^3`, `${wide}^0`, '(x-50.5)^-1', '(-1)^x', 'x^1.5', '0^x', 'x>=0 ? -x : 1/0', 'sin(50*x)'],
    ];
    const fields = terms.map((additionalTerm, i) => ({ name: `F${i}`, additionalTerm }));
    return assertMatchesReference({ model: reacting({ x: 101, y: 1, z: 1 }, fields) });
  });

  it('treat what is not a number as muParser does', () => assertNotANumberCases('gpu'));

  it('follow the time in terms and walls', async () => {
    await assertForcedDecay('gpu');
    await assertRampIsExact('DiffusionSolverFE', {}, 'gpu');
  });

  it('agree on a plane in yz, where a term reads the coordinates', () => {
    const field = { name: 'F', diffusion: 0.3, additionalTerm: 'x+0.1*y-0.02*z*F' };
    return assertMatchesReference({ model: reacting({ x: 1, y: 9, z: 7 }, [field]) });
  });
});

describe('a call of a solver on the GPU', () => {
  it('moves its field to the device and back once, however many substeps it takes', async () => {
    const real = await openDevice();
    const counts = { uploads: 0, substeps: 0, reads: 0 };
    const spied = new WeakSet();
    const counting = (kernel, what) => ({
      dispose: () => kernel.dispose(),
      async run(...inputs) {
        counts[what]++;
        const array = await kernel.run(...inputs);
        const read = array.read.bind(array);
        if (!spied.has(array)) array.read = () => (counts.reads++, read());
        spied.add(array);
        return array;
      },
    });
    const device = {
      uploader: (size) => counting(real.uploader(size), 'uploads'),
      compile: (...given) => counting(real.compile(...given), 'substeps'),
    };
    const { run } = await rig(oneField([9, 9], { diffusion: 4.5, initial: 'x' }), { backend: 'gpu', device });
    Object.assign(counts, { uploads: 0, substeps: 0, reads: 0 });
    await run(1);
    // The other upload is the cell types.
    assert.deepEqual(counts, { uploads: 2, substeps: 20, reads: 1 });
  });
});
