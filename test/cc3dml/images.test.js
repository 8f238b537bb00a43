import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readImage, Simulation, sweep } from 'ficklab';
import { scratchFolder } from '../support/scratch-folder.js';

const IMAGES = fileURLToPath(new URL('../fixtures/images', import.meta.url));
const bytesOf = (name) => readFileSync(join(IMAGES, name));
const image = (name, options) => readImage(join(IMAGES, name), options);
const imageOf = (name, bytes) => readImage(join(scratchFolder({ [name]: bytes }), name));

/** As in make.py there. */
const ROWS = [
  [0, 1, 1, 0, 2],
  [0, 1, 0, 0, 2],
  [3, 3, 0, 2, 2],
];
const LABELS = ROWS.flat();
const FLIPPED = ROWS.toReversed().flat();
const times = (factor, values = LABELS) => values.map((label) => label * factor + 0);
const STACK = [1, 2, 3].flatMap((factor) => times(factor));
const MASK = LABELS.map(Math.sign);
const DIM = { x: 5, y: 3, z: 1 };

function xml({ cells = '', field = '', dim = 'x="5" y="3" z="1"' }) {
  return `<CompuCell3D>
    <Potts><Dimensions ${dim}/><Steps>0</Steps></Potts>
    <Plugin Name="CellType">
      <CellType TypeId="0" TypeName="Medium"/><CellType TypeId="2" TypeName="B"/><CellType TypeId="1" TypeName="A"/>
    </Plugin>
    ${cells && `<Steppable Type="PIFInitializer">${cells}</Steppable>`}
    <Steppable Type="DiffusionSolverFE"><DiffusionField Name="u"><DiffusionData>
      <GlobalDiffusionConstant id="D">0.1</GlobalDiffusionConstant>${field}
    </DiffusionData></DiffusionField></Steppable>
  </CompuCell3D>`;
}

function modelFile(parts) {
  const folder = scratchFolder({ 'model.xml': xml(parts) });
  cpSync(IMAGES, folder, { recursive: true });
  return join(folder, 'model.xml');
}

const load = (parts) => Simulation.load(modelFile(parts));
const typesOf = (sim) => Object.fromEntries([...sim.cellList].map(({ id, typeName }) => [id, typeName]));

describe('images and arrays', () => {
  const READABLE = {
    '1-bit.png': MASK,
    '8-bit.png': LABELS,
    '16-bit.png': times(1000),
    'palette.png': LABELS,
    'grey-rgba.png': LABELS,
    '1-bit.tif': MASK,
    'grey-alpha.tif': LABELS,
    'ome-stack.tif': STACK,
    'packbits.tif': LABELS,
    'grey-rgb.tif': LABELS,
    'palette.tif': LABELS,
    'strips.tif': LABELS,
    '16-bit-lzw.tif': times(1000),
    '32-bit-deflate.tif': times(100000),
    '64-bit.tif': times(100000),
    'signed-tiled.tif': times(-1000),
    'float.tif': times(0.25),
    'imagej-stack.tif': STACK,
    'planar-stack.tif': STACK,
    'int64.npy': times(100000),
    'big-endian.npy': times(0.25),
    'half.npy': times(0.25),
    'bool.npy': MASK,
    'fortran-stack.npy': STACK,
  };
  for (const [name, expected] of Object.entries(READABLE)) {
    it(`reads ${name}, and never misreads it when it is cut short`, async () => {
      const { dim, values } = await image(name);
      assert.deepEqual([dim, [...values]], [{ ...DIM, z: expected.length / 15 }, expected]);
      const bytes = bytesOf(name);
      for (const length of [0, 9, 30, bytes.length >> 1, bytes.length - 20, bytes.length - 1]) {
        await imageOf(name, bytes.subarray(0, length)).then(
          (cut) => assert.deepEqual([...cut.values], expected),
          ({ message }) => assert.match(message, /truncated or damaged.*save it again/),
        );
      }
    });
  }

  for (const [name, cause] of Object.entries({
    'colour.png': /colour image.*one channel.*segment/,
    'colour.tif': /colour image/,
    'photograph.jpg': /JPEG photograph.*PNG or TIFF/,
    'animated.png': /animated PNG/,
    'hyperstack.tif': /2 channels and 2 slices.*one channel/,
    'ome-hyperstack.tif': /2 channels and 2 slices/,
    'four-axes.tif': /shape \(2, 2, 3, 5\)/,
    'one-page-stack.tif': /no page for each slice/,
    'volume.tif': /no page for each slice/,
    'big-endian-predictor.tif': /big-endian TIFF with a predictor/,
    'cellpose_seg.npy': /Python objects.*masks/,
    'absent.png': /no such file/,
  })) {
    it(`says why it refuses ${name}`, () => assert.rejects(image(name), cause));
  }

  it('refuses a size beyond the limit by the header alone', async () => {
    const [png, tiff] = [bytesOf('8-bit.png'), bytesOf('16-bit-lzw.tif')];
    for (const offset of [16, 20]) png.writeUInt32BE(60000, offset);
    for (const offset of [18, 30]) tiff.writeUInt32LE(60000, offset);
    const npy = bytesOf('bool.npy').toString('latin1').replace('(3, 5), }        ', '(60000, 60000), }');
    for (const bytes of [png, tiff, Buffer.from(npy, 'latin1')])
      await assert.rejects(imageOf('huge.png', bytes), /too large: it is 60000.*60000.*limit/);
  });

  it('flips each slice of a stack', async () => {
    const { values } = await image('imagej-stack.tif', { flipY: true });
    assert.deepEqual(
      [...values],
      [1, 2, 3].flatMap((factor) => times(factor, FLIPPED)),
    );
  });

  describe('in CC3DML', () => {
    it('give cells of type 1 whose ids are the labels, and a field', async () => {
      const sim = await load({
        cells: '<PIFName>16-bit.png</PIFName>',
        field: '<ConcentrationFileName>float.tif</ConcentrationFileName>',
      });
      assert.deepEqual([...sim.cellField.ids()], times(1000));
      assert.deepEqual(typesOf(sim), { 1000: 'A', 2000: 'A', 3000: 'A' });
      assert.deepEqual([...sim.field.u.toArray()], times(0.25));
      assert.deepEqual(sim.diagnostics, []);
    });

    it('take types, a flip and a scale, and keep them through steering and a snapshot, with no file', async () => {
      const file = modelFile({
        cells: `<PIFName FlipY="true">8-bit.png</PIFName><Type>B</Type>
          <Labels Type="A">2-2</Labels><Labels Type="Medium">1</Labels>`,
        field: '<ConcentrationFileName Scale="0.5">8-bit.png</ConcentrationFileName>',
      });
      const sim = await Simulation.load(file);
      assert.deepEqual([...sim.field.u.toArray()], times(0.5));
      assert.deepEqual(
        [...sim.cellField.ids()],
        FLIPPED.map((label) => (label === 1 ? 0 : label)),
      );
      assert.deepEqual(typesOf(sim), { 2: 'A', 3: 'B' });
      rmSync(join(file, '../8-bit.png'));
      await sim.save(`${file}.ficklab`);
      for (const each of [sim, await Simulation.restore(`${file}.ficklab`)]) {
        each.getXmlElement('D').cdata = 0.2;
        await each.run(1);
        assert.equal(each.model.solvers[0].fields[0].diffusion, 0.2);
        assert.deepEqual(each.model.solvers[0].fields[0].initial.value, times(0.5));
        assert.equal(each.model.initializers[0].boxes.length, 4);
      }
    });

    it('lie on any plane', async () => {
      const sim = await load({ cells: '<PIFName>8-bit.png</PIFName>', dim: 'x="5" y="1" z="3"' });
      assert.equal(sim.cellField.get(0, 0, 2).id, 3);
    });

    it('travel with a sweep', async () => {
      const file = modelFile({ field: '<ConcentrationFileName>{{start}}</ConcentrationFileName>' });
      const parameters = { start: ['8-bit.png', 'float.tif'] };
      const { rows } = await sweep(file, { parameters, out: join(file, '../results'), jobs: 1 });
      assert.deepEqual(
        rows.map((row) => row['total:u']),
        [17, 4.25],
      );
    });

    it('warn of a listed label that is not there', async () => {
      const sim = await load({ cells: '<PIFName>8-bit.png</PIFName><Labels Type="B">3, 7-9</Labels>' });
      assert.match(sim.diagnostics[0].message, /lists 7-9, which the image lacks/);
    });

    const labelled = (more) => ({ cells: `<PIFName>8-bit.png</PIFName>${more}` });
    for (const [fault, parts, message] of [
      ['another size', { ...labelled(''), dim: 'x="6" y="4" z="1"' }, /model.xml:6:.*is 5.3.1 .*lattice is 6.4.1/],
      ['swapped axes', { ...labelled(''), dim: 'x="3" y="5" z="1"' }, /transpose/],
      ['a negative label', { cells: '<PIFName>signed-tiled.tif</PIFName>' }, /\(1, 0, 0\) is -1000.*negative; give/],
      ['a fractional label', { cells: '<PIFName>float.tif</PIFName>' }, /0.25, which is not a whole number.*segment/],
      ['NaN', { field: '<ConcentrationFileName>nan.npy</ConcentrationFileName>' }, /\(0, 2, 0\) is NaN/],
      ['a colour image', { cells: '<PIFName>colour.png</PIFName>' }, /names "colour.png": this is a colour/],
      ['an unknown type', labelled('<Type>C</Type>'), /cell type "C"/],
      ['a bad list', labelled('<Labels Type="B">1, x</Labels>'), /has "x"; list labels/],
      ['two types', labelled('<Labels Type="B">1-2</Labels><Labels Type="A">2</Labels>'), /label 2 is B/],
    ]) {
      it(`are refused for ${fault}`, () => assert.rejects(load(parts), message));
    }
  });

  describe('in a typed model and a script', () => {
    const modelOf = (dim, labels) => ({
      dim,
      cellTypes: ['A', 'B'],
      initializers: labels ? [labels.cells((label) => (label === 2 ? 'B' : 'A'))] : [],
      solvers: [{ solver: 'DiffusionSolverFE', fields: [{ name: 'u', diffusion: 0.1, initial: labels?.field(2) }] }],
    });

    it('lay out cells and a field, also after JSON', async () => {
      const model = modelOf({ ...DIM, z: 3 }, await image('imagej-stack.tif'));
      for (const each of [model, JSON.parse(JSON.stringify(model))]) {
        const sim = await Simulation.create(each);
        assert.deepEqual([...sim.cellField.ids()], STACK);
        assert.deepEqual(typesOf(sim), { 1: 'A', 2: 'B', 3: 'A', 4: 'A', 6: 'A', 9: 'A' });
        assert.deepEqual([...sim.field.u.toArray()], times(2, STACK));
      }
    });

    it('name both sizes, also where the image is the smaller', async () => {
      const labels = await image('8-bit.png');
      const error = await Simulation.create(modelOf({ x: 9, y: 9, z: 1 }, labels)).catch((error) => error);
      assert.equal(error.diagnostics.filter(({ message }) => /5.3.1 .*9.9.1/.test(message)).length, 2);
      const sim = await Simulation.create(modelOf({ x: 3, y: 5, z: 1 }));
      assert.throws(() => sim.field.u.copyFrom(labels), /5.3.1 .*3.5.1/);
      assert.throws(() => sim.cellField.copyFrom(labels), /5.3.1 .*3.5.1/);
    });

    it('replace the cells and a field of a simulation, or change nothing', async () => {
      const sim = await Simulation.create(modelOf(DIM, await image('8-bit.png')));
      const flipped = await image('8-bit.png', { flipY: true });
      assert.throws(() => sim.cellField.copyFrom(flipped, 'C'), /cell type "C"/);
      assert.deepEqual([...sim.cellField.ids()], LABELS);
      sim.cellField.copyFrom(flipped);
      sim.field.u.copyFrom(flipped);
      assert.deepEqual([[...sim.cellField.ids()], [...sim.field.u.toArray()]], [FLIPPED, FLIPPED]);
      assert.deepEqual(typesOf(sim), { 1: 'A', 2: 'A', 3: 'A' });
    });
  });
});
