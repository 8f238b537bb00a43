import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { Simulation } from 'ficklab';
import { fileNames } from '../../dist/output/file-names.js';
import { vtkImage } from '../../dist/output/vtk.js';
import { FileError } from '../../dist/host/files/file-error.js';
import { writeWhole } from '../../dist/host/files/whole-file.js';
import { LifeCycle } from '../support/life-cycle.js';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { livingModel, simulate, stillModel } from '../support/small-models.js';

const READ_BACK = fileURLToPath(new URL('read-back.py', import.meta.url));
const HOSTILE = ['../x', '__proto__', '<b>"&', '=1+1', 'f', 'cell_id', 'CON'];

describe('output files', () => {
  it('are read back by NumPy and VTK, step by step and under any name', async () => {
    const extraFields = [...HOSTILE.map((name) => ({ name, kind: 'scalar' })), { name: 'flow', kind: 'vector' }];
    const field = { secretion: { rate: { Medium: 1, B: 1 } } };
    const simulation = await simulate(stillModel({ dim: { x: 5, y: 3, z: 2 }, field, extraFields }));
    simulation.field.F.map((_, x, y, z) => x + 5 * y + 15 * z);
    HOSTILE.forEach((name, i) => simulation.field[name].fill(i));
    simulation.field.flow.set(1, 0, 0, [1, 2, 3]);
    simulation.cellField.set(4, 0, 1, simulation.newCell(2));
    const parent = scratchFolder();
    const folder = join(parent, 'series');
    simulation.writeEvery(2, folder);
    for (const steps of [2, 3]) await simulation.run(steps);

    const { npy, images } = JSON.parse(execFileSync(await python(), [READ_BACK, folder], { encoding: 'utf8' }));
    const sites = (valueAt) => Array.from({ length: 30 }, (_, i) => valueAt(i));
    const [shape, last] = [[2, 3, 5], (name) => npy[`step-000004/${name}.npy`]];
    assert.deepEqual(last('fields/F'), { type: 'float32', shape, values: sites((i) => i + 4) });
    assert.deepEqual(last('cell_id'), { type: 'int32', shape, values: sites((i) => (i === 19 ? 1 : 0)) });
    assert.deepEqual(last('cell_type'), { type: 'uint8', shape, values: sites((i) => (i === 19 ? 2 : 0)) });
    assert.deepEqual(
      [last('vectors/flow').shape, last('vectors/flow').values.slice(3, 6)],
      [
        [...shape, 3],
        [1, 2, 3],
      ],
    );
    const stems = ['%2E.%2Fx', '__proto__', '%3Cb%3E%22%26', '%3D1%2B1', 'f~2', 'cell_id', '%43ON'];
    assert.deepEqual(
      stems.map((stem) => last(`fields/${stem}`).values[0]),
      [...HOSTILE.keys()],
    );
    assert.deepEqual(readdirSync(parent), ['series']);

    assert.deepEqual(
      images.map(([step]) => step),
      [0, 2, 4],
    );
    for (const [step, image] of images) {
      const arrays = new Map(image.arrays);
      assert.deepEqual([image.dim, arrays.get('F').values], [[5, 3, 2], sites((i) => i + step)]);
      assert.deepEqual([arrays.get('cell_id').values[19], arrays.get('cell_type').values[19]], [1, 2]);
      assert.deepEqual([arrays.get('<b>"&').values[0], arrays.get('cell_id_').values[0]], [2, 5]);
      assert.deepEqual(arrays.get('flow').shape, [30, 3]);
    }
  });

  for (const clusters of [false, true]) {
    it(`start a new model where the old one stood, ${clusters ? 'with' : 'without'} clusters`, async () => {
      const simulation = await simulate(livingModel({ periodic: ['x'] }));
      simulation.register(new LifeCycle());
      await simulation.run(30);
      if (clusters) simulation.reassignClusterId(simulation.cellList[1], simulation.cellList[0].clusterId);
      const folder = scratchFolder({
        'model.xml': `<CompuCell3D><Potts><Dimensions x="20" y="12" z="1"/></Potts>
          <Plugin Name="CellType"><CellType TypeName="Medium" TypeId="0"/>
            <CellType TypeName="A" TypeId="1"/><CellType TypeName="B" TypeId="2"/></Plugin>
          <Steppable Type="PIFInitializer"><PIFName>cells.piff</PIFName></Steppable>
          <Steppable Type="DiffusionSolverFE"><DiffusionField Name="F"><DiffusionData>
            <ConcentrationFileName>concentrations/F.txt</ConcentrationFileName>
          </DiffusionData></DiffusionField></Steppable></CompuCell3D>`,
      });
      simulation.write(folder, ['piff', 'concentration']);
      const again = await Simulation.load(join(folder, 'model.xml'));
      const layout = ({ cellField, cellList, field }) => {
        const together = cellList[0].clusterId === cellList[1].clusterId;
        return [cellField.ids(), cellField.types(), field.F.toArray(), together];
      };
      assert.deepEqual(layout(again), layout(simulation));
    });
  }

  it("do not replace an earlier run's series", async () => {
    const [first, second, folder] = [await simulate(stillModel()), await simulate(stillModel()), scratchFolder()];
    first.writeEvery(1, folder, ['npy']);
    await first.run(1);
    assert.throws(() => second.writeEvery(1, folder), /holds an earlier run's step-000001/);
  });

  it("keep a script's own within the output folder", async () => {
    const outputDir = scratchFolder();
    const simulation = await simulate(stillModel(), { outputDir });
    for (const mode of ['w', 'a']) simulation.openFileInSimulationOutputFolder('data/log.txt', mode)[0].write(mode);
    assert.equal(readFileSync(join(simulation.outputDir, 'data/log.txt'), 'utf8'), 'wa');
    assert.throws(() => simulation.openFileInSimulationOutputFolder('../log.txt'), /outside the output folder/);
  });

  it('have names that are plain, short and apart on any disk', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 200, size: 'max' }),
      fc.stringMatching(/^[aA./~2%]{0,3}$/),
    );
    const property = fc.property(fc.uniqueArray(name), (names) => {
      const files = [...fileNames(names).values()];
      assert.equal(new Set(files.map((file) => file.toLowerCase())).size, names.length);
      for (const file of files) {
        assert.doesNotMatch(file, /^$|^[.=+@-]|[/\\:*?"<>|\s\p{Cc}]/u);
        assert.ok(Buffer.byteLength(file) < 200);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });

  it("hold a large field for VTK in pieces, none near the limit of a string's length", () => {
    const values = Float64Array.from({ length: 500_001 }, (_, i) => i);
    const pieces = [...vtkImage({ x: values.length, y: 1, z: 1 }, [{ name: 'F', values, components: 1 }])];
    const bytes = Buffer.concat([Uint32Array.of(values.byteLength), values].map(({ buffer }) => Buffer.from(buffer)));
    assert.ok(pieces.join('').includes(`>${bytes.toString('base64')}<`));
    assert.ok(pieces.every(({ length }) => length < bytes.length / 2));
  });

  it('are whole or absent', () => {
    const folder = scratchFolder({ 'old.txt': 'old' });
    function* untilTheDiskIsFull() {
      yield 'half';
      if (process.platform === 'linux') writeFileSync('/dev/full', 'more');
      throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    }
    for (const name of ['old.txt', 'new.txt']) {
      const isExplained = (error) =>
        error instanceof FileError && error.message.includes(`${name}: cannot write here: the disk is full`);
      assert.throws(() => writeWhole(join(folder, name), untilTheDiskIsFull()), isExplained);
    }
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'old.txt'), 'utf8')], [['old.txt'], 'old']);
  });
});
