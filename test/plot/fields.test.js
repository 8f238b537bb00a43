import assert from 'node:assert/strict';
import fc from 'fast-check';
import { siteCentre } from '../../dist/lattice/geometry.js';
import { bundle, linesOf, PLOTLY, readPng, scene, segmentsOf, subtitleOf } from '../support/pictures.js';

const ramp = ({ x, y, z }) => x + 10 * y + 100 * z;
const rows = ({ z }) => z.map((row) => [...row]);
const near = (actual, expected, tolerance = 1e-5) =>
  assert.ok(Math.abs(actual - expected) < tolerance, `${actual} is not ${expected}`);
const lengthOf = ([[x0, y0], [x1, y1]]) => Math.hypot(x1 - x0, y1 - y0);
const named = ({ data }, name) => data.find((trace) => trace.name === name);

describe('the picture of a field', () => {
  it('is a heatmap with equal axes, a labelled colour bar and cell outlines', async () => {
    const sim = await scene([3, 2], ramp, { cellAt: ({ x }) => (x === 2 ? 1 : 0) });
    const { data, layout } = sim.field.F.plot();
    assert.deepEqual(rows(data[0]), [
      [0, 1, 2],
      [10, 11, 12],
    ]);
    assert.deepEqual([data[0].type, data[0].colorbar.title.text, layout.yaxis.scaleanchor], ['heatmap', 'F', 'x']);
    // The outline is light over the dark first row, and dark over the pale second one.
    assert.deepEqual(
      data.slice(1).map((trace) => [trace.line.color.includes('255'), ...linesOf(trace).flat()]),
      [
        [true, [1.5, -0.5], [1.5, 0.5]],
        [false, [1.5, 0.5], [1.5, 1.5]],
      ],
    );
    assert.deepEqual(bundle(sim.field.F)[PLOTLY], sim.field.F.plot().toJSON());
  });

  it('has its first row at the bottom of the PNG, in the ends of viridis', async () => {
    const figure = (await scene([2, 2], ramp)).field.F.plot();
    const { width, height, margin } = figure.layout;
    const { colourAt } = readPng(figure.toPng());
    assert.equal(colourAt(margin.l + 5, height - margin.b - 5), '#440154');
    assert.equal(colourAt(width - margin.r - 5, margin.t + 5), '#fde725');
  });

  it('diverges about zero for both signs, but not for rounding error', async () => {
    const [signed] = (await scene([2, 2], ({ x }) => (x ? 4 : -1))).field.F.plot().data;
    assert.deepEqual([signed.zmin, signed.zmax, signed.colorscale[5][1]], [-4, 4, '#f7f7f7']);
    const [positive] = (await scene([2, 2], ({ x }) => (x ? 4 : -1e-9))).field.F.plot().data;
    assert.equal(positive.colorscale[0][1], '#440154');
  });

  it('colours by the logarithm, and keeps the values for the hover', async () => {
    const [trace] = (await scene([3, 2], ({ x }) => [0, 10, 1000][x])).field.F.plot({ log: true }).data;
    assert.deepEqual(
      [rows(trace)[0], [...trace.customdata[0]], trace.colorbar.tickvals],
      [
        [1, 1, 3],
        [0, 10, 1000],
        [1, 2, 3],
      ],
    );
  });

  it('marks the sites that are not finite, and takes its range from the others', async () => {
    const { F } = (await scene([3, 2], ramp)).field;
    F.values[F.grid.site(2, 1, 0)] = Infinity;
    const figure = F.plot();
    assert.deepEqual([linesOf(named(figure, 'not finite')), figure.data[0].zmax], [[[[2, 1]]], 11]);
    assert.match(subtitleOf(figure), /1 non-finite site/);
  });

  it('shows the means of blocks when it is large, and says so', async () => {
    const figure = (await scene([641, 4], ({ x }) => x)).field.F.plot();
    const [row] = rows(figure.data[0]);
    assert.deepEqual([row.length, row[0], row.at(-1), figure.data[0].x0, figure.data[0].dx], [214, 1, 639.5, 1, 3]);
    assert.match(subtitleOf(figure), /reduced: means of 3×3 sites/);
  });

  it('has axes in the unit of a site', async () => {
    const { data, layout } = (await scene([3, 2], ramp)).field.F.plot({ site: { size: 2, unit: 'µm' } });
    assert.deepEqual([data[0].dx, layout.xaxis.range, layout.xaxis.title.text], [2, [-1, 5], 'x (µm)']);
  });

  it('follows whichever axes the lattice extends along', async () => {
    const [line] = (await scene([1, 1, 3], ramp)).field.F.plot().data;
    assert.deepEqual([line.type, line.y], ['scatter', [0, 100, 200]]);
    const { data, layout } = (await scene([1, 2, 2], ramp)).field.F.plot();
    assert.deepEqual(
      [rows(data[0]), layout.xaxis.title.text, layout.yaxis.title.text],
      [
        [
          [0, 10],
          [100, 110],
        ],
        'y (sites)',
        'z (sites)',
      ],
    );
  });

  it('is sliced in 3D, with one range of colours', async () => {
    const { F } = (await scene([2, 2, 3], ramp)).field;
    const { data, frames, layout } = F.plot();
    assert.deepEqual(
      frames.map((frame) => frame.data[0].z[0][1]),
      [1, 101, 201],
    );
    assert.deepEqual(
      [data[0].zmin, data[0].zmax, layout.sliders[0].active, 'zmax' in frames[0].data[0]],
      [0, 211, 1, false],
    );
    assert.deepEqual(rows(F.plot({ slice: 'x', at: 1 }).data[0])[2], [201, 211]);
    assert.throws(() => F.plot({ at: 3 }), /from 0 to 2/);
  });

  for (const latticeType of ['square', 'hexagonal']) {
    it(`has a sphere as the isosurface of a distance, on a ${latticeType} lattice`, async () => {
      const distance = ({ x, y, z }) => Math.hypot(x - 8, y - 7, z - 6);
      const sim = await scene([17, 17, 16], ({ x, y, z }) => distance(siteCentre(latticeType, x, y, z)), {
        latticeType,
      });
      const [{ x, y, z, i, j, k }] = sim.field.F.plot({ kind: 'isosurfaces', levels: [5] }).data;
      x.forEach((_, point) => near(distance({ x: x[point], y: y[point], z: z[point] }), 5, 0.15));
      // On a closed surface each edge is walked once in each direction.
      const edges = [...i.keys()].flatMap((t) => [
        [i[t], j[t]],
        [j[t], k[t]],
        [k[t], i[t]],
      ]);
      assert.ok(edges.length > 1000);
      assert.deepEqual(edges.map(String).sort(), edges.map(([from, to]) => `${to},${from}`).sort());
    });
  }

  it('has a regular hexagon about each site of a hexagonal lattice', async () => {
    const { data } = (await scene([3, 4], ramp, { latticeType: 'hexagonal' })).field.F.plot();
    const hexagons = data.slice(1).flatMap(linesOf);
    assert.equal(hexagons.length, 12);
    for (let site = 0; site < 12; site++) {
      const { x, y } = siteCentre('hexagonal', site % 3, Math.floor(site / 3), 0);
      const isAround = (corners) => corners.every((corner) => Math.abs(lengthOf([corner, [x, y]]) - 3 ** -0.5) < 1e-5);
      assert.ok(hexagons.some(isAround), `site ${site}`);
    }
  });

  it('has outlines as long as the borders between cells, on both lattices', async () => {
    const owners = fc.array(fc.nat(3), { minLength: 20, maxLength: 20 });
    const holds = async (cells, latticeType) => {
      const sim = await scene([5, 4], ramp, { latticeType, cellAt: ({ x, y }) => cells[x + 5 * y] });
      const centres = cells.map((_, site) => siteCentre(latticeType, site % 5, Math.floor(site / 5), 0));
      const touch = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) < 1.01;
      const faces = centres.flatMap((a, i) => centres.filter((b, j) => cells[i] < cells[j] && touch(a, b))).length;
      const drawn = segmentsOf(named(sim.cellField.plot(), 'cells')).reduce((total, each) => total + lengthOf(each), 0);
      near(drawn, faces * (latticeType === 'square' ? 1 : 3 ** -0.5), 1e-4);
    };
    await fc.assert(fc.asyncProperty(owners, fc.constantFrom('square', 'hexagonal'), holds), { seed: 1, numRuns: 20 });
  });

  it('gives a profile along any line', async () => {
    const { F } = (await scene([5, 5], ramp)).field;
    assert.deepEqual(F.profile().data[0].y, [20, 21, 22, 23, 24]);
    const [{ x, y }] = F.profile({ from: [0, 0], to: [4, 3] }).data;
    assert.deepEqual([x.at(-1), y], [5, [0, 11, 22, 23, 34]]);
    assert.throws(() => F.profile({ from: [0, 0], to: [5, 0] }), /off the 5×5×1 lattice/);
  });

  it('refuses a kind or an option that would have no effect', async () => {
    const sim = await scene([3, 3], ramp);
    assert.throws(() => sim.field.F.plot({ kind: 'contour' }), /did you mean "contours"/);
    assert.throws(() => sim.field.F.plot({ kind: 'isosurfaces' }), /need a 3D lattice/);
    assert.throws(() => sim.field.F.plot({ levels: 3 }), /levels needs kind/);
    assert.throws(() => sim.plot('G'), /did you mean "F"/);
  });
});

describe('the pictures of cells and extra fields', () => {
  const twoCells = () => scene([6, 3], ramp, { cellAt: ({ x }) => Math.floor(x / 2) });

  it('colour cells by type, with a legend', async () => {
    const figure = (await twoCells()).cellField.plot({ colors: { B: 'red' } });
    const { width, height, margin } = figure.layout;
    assert.deepEqual(
      figure.data.filter(({ showlegend }) => showlegend).map(({ name }) => name),
      ['A', 'B'],
    );
    assert.equal(readPng(figure.toPng()).colourAt(width - margin.r - 9, height / 2), '#ff0000');
  });

  it('leave the medium of a cell-level field blank', async () => {
    const sim = await twoCells();
    const level = sim.createScalarFieldCellLevelPy('level');
    for (const cell of sim.cellList) level.set(cell, 10 * cell.id);
    assert.deepEqual(rows(level.plot().data[0])[0], [NaN, NaN, 10, 10, 20, 20]);
    assert.equal(named(level.plot(), 'not finite'), undefined);
  });

  it('point arrows along their vectors, one to a cell', async () => {
    const sim = await twoCells();
    const [bySite, byCell] = [sim.createVectorFieldPy('flow'), sim.createVectorFieldCellLevelPy('polarity')];
    bySite.set(1, 1, 0, [3, 4, 0]);
    for (const cell of sim.cellList) byCell.set(cell, [0, cell.id, 0]);
    const shafts = (field) => linesOf(named(field.plot(), 'arrows')).filter(({ length }) => length === 2);
    const [[[x0, y0], [x1, y1]]] = shafts(bySite);
    near(Math.atan2(y1 - y0, x1 - x0), Math.atan2(4, 3));
    assert.equal(bySite.plot().data[0].zmax, 5);
    const [short, long, ...others] = shafts(byCell).map(lengthOf);
    near(long / short, 2);
    assert.deepEqual(others, []);
  });
});

describe('a tissue in space', () => {
  // A ball whose upper and lower halves are two cells of type A, about a core of type B.
  const cellAt = ({ x, y, z }) => {
    const radius = Math.hypot(x - 9.5, y - 9.5, z - 9.5);
    return radius > 8 ? 0 : radius < 4 ? 2 : z > 9.5 ? 1 : 3;
  };
  const ball = () => scene([20, 20, 20], ({ x }) => x, { cellAt });

  it('shows the borders of single cells, and hides its core', async () => {
    const figure = (await ball()).cellField.plot({ kind: 'isosurfaces' });
    const { x, y, z } = named(figure, 'cells');
    const equator = [...x.keys()].filter((point) => !Number.isNaN(x[point]));
    assert.ok(equator.length > 50);
    for (const point of equator) {
      near(z[point], 9.5, 0.05);
      near(Math.hypot(x[point] - 9.5, y[point] - 9.5), 8, 0.5);
    }
    assert.equal(named(figure, 'B').i.length, 0);
  });

  it('shows its core in a cutaway', async () => {
    const sim = await ball();
    const isRedInTheMiddle = (options) => {
      const figure = sim.cellField.plot({ kind: 'isosurfaces', colors: { B: 'red' }, ...options });
      const { width, margin } = figure.layout;
      const { colourAt } = readPng(figure.toPng());
      const column = Array.from({ length: 400 }, (_, y) => colourAt((margin.l + width - margin.r) / 2, y));
      return column.some((colour) => /^#[a-f].0000$/.test(colour));
    };
    assert.deepEqual([{}, { cutaway: true }, { cutaway: [14, 5, 14] }].map(isRedInTheMiddle), [false, true, false]);
    assert.throws(() => sim.cellField.plot({ cutaway: [30, 0, 0] }), /off the 20×20×20 lattice/);
    assert.throws(() => sim.field.F.plot({ cutaway: true, kind: 'contours' }), /leave out kind/);
  });

  it('is animated in space, at the same levels throughout', async () => {
    const sim = await ball();
    const recording = sim.record({ fields: 'F' });
    await sim.run(0);
    for (const [x, y, z] of sim.everyPixel()) sim.field.F.set(x, y, z, 2 * x);
    await sim.run(1);
    const { data, frames } = recording.animate(['F', 'cells'], { kind: 'isosurfaces', levels: 1 });
    assert.deepEqual(
      data.map(({ type }) => type),
      ['mesh3d', 'mesh3d', 'mesh3d', 'scatter3d'],
    );
    // The one level is half of 38, which the first state only touches at its far wall.
    assert.deepEqual([data[0].name, frames[0].data[0].x.length, ...new Set(frames[1].data[0].x)], ['F = 19', 0, 9.5]);
  });
});
