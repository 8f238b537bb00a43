import assert from 'node:assert/strict';
import { assertDiagnostics, read } from '../support/cc3dml.js';
import { pottsOf, tiled } from '../support/potts.js';

const initializer = (name, body) => `<Steppable Type="${name}Initializer">\n${body}</Steppable>`;
const region = (name, body) => initializer(name, `<Region><Types>Tumour</Types>${body}</Region>`);
const edge = ([x, y], [u, v]) => `<Edge><From x="${x}" y="${y}"/><To x="${u}" y="${v}"/></Edge>`;
const path = (...points) =>
  `<EdgeList>${points
    .slice(1)
    .map((to, i) => edge(points[i], to))
    .join('')}</EdgeList>`;
const tube = (body, end = 9) =>
  region('Tube', `<Extrude><From x="2" y="6" z="0"/><To x="${end}" y="6" z="0"/></Extrude>\n${body}`);
const field = (body) => initializer('RandomField', `<types>Tumour</types>${body}`);
const potts = (body) => `<CompuCell3D><Potts><Dimensions x="9" y="9" z="1"/>\n${body}</Potts></CompuCell3D>`;
const acceptance = (formula) =>
  `<CustomAcceptanceFunction><Expression>${formula}</Expression></CustomAcceptanceFunction>`;

describe('initializers', () => {
  // CompuCell3D 4.8.0 makes one layout whatever the seed, so its numbers are those of one large field.
  for (const [order, area] of [
    [1, 32529],
    [2, 40489],
  ]) {
    it(`grow as large a random field as CompuCell3D's at order ${order}`, async () => {
      const spec = { types: ['A', 'B'], bias: [500, 1499], cells: 2000, growthSteps: 7, order, borderType: 'Wall' };
      const { tissue } = await pottsOf({
        dim: { x: 300, y: 300, z: 1 },
        cellTypes: ['A', 'B', 'Wall'],
        initializers: [{ initializer: 'RandomField', offset: { x: 20, y: 10, z: 0 }, ...spec }],
      });
      const [a, b, [wall]] = [1, 2, 3].map((type) => tissue.cells.filter((cell) => cell.type === type));
      assert.deepEqual([a.length, b.length, wall.volume], [500, 1500, 1196]);
      const grown = [...a, ...b].reduce((sum, { volume }) => sum + volume, 0);
      assert.ok(Math.abs(grown / area - 1) < 0.03, `the cells have ${grown} sites, not about ${area}`);
      assert.ok([...a, ...b].every(({ xCOM, yCOM }) => xCOM >= 20 && xCOM <= 279 && yCOM >= 10 && yCOM <= 289));
    });
  }

  it('lay out a flat polygon that has gaps', async () => {
    const corners = [
      { x: 0, y: 0 },
      { x: 7, y: 0 },
      { x: 7, y: 7 },
      { x: 0, y: 7 },
    ];
    const edges = corners.map((from, i) => ({ from, to: corners[(i + 1) % 4] }));
    const regions = [{ types: ['A'], width: 2, gap: 1, edges }];
    const { tissue } = await pottsOf({
      dim: { x: 12, y: 12, z: 1 },
      initializers: [{ initializer: 'Polygon', regions }],
    });
    assert.deepEqual(
      tissue.cells.map(({ volume }) => volume),
      Array(9).fill(4),
    );
  });

  it('stop growing when the box is full', async () => {
    const initializers = [{ initializer: 'RandomField', types: ['A'], cells: 3, growthSteps: 2 ** 30 }];
    const { tissue } = await pottsOf({ dim: { x: 9, y: 9, z: 1 }, initializers });
    assert.ok(tissue.cellIds().every((id) => id > 0));
  });
});

describe('the sweep', () => {
  for (const latticeType of ['square', 'hexagonal']) {
    it(`keeps copies within the layers of a ${latticeType} lattice`, async () => {
      const { tissue, sweep } = await pottsOf({
        dim: { x: 12, y: 12, z: 6 },
        latticeType,
        potts: { temperature: 10, range: { order: 2 }, withinLayers: true },
        energies: [{ energy: 'Volume', all: { target: 40, lambda: 5 } }],
        initializers: tiled([4, 4, 2], [5, 5, 3], 2),
      });
      await sweep(30);
      const layers = Array.from(tissue.sitesOf(tissue.cells[0]), (site) => tissue.grid.position(site).z);
      assert.deepEqual([[...new Set(layers)], layers.length > 30], [[2, 3], true]);
    });
  }

  it('makes no copy that an energy forbids, whatever the acceptance formula says', async () => {
    const model = {
      dim: { x: 9, y: 9, z: 1 },
      potts: { acceptanceFormula: '1' },
      initializers: tiled([2, 2, 0], [3, 3, 1], 5),
    };
    const { tissue, potts, sweep } = await pottsOf(model);
    potts.addEnergy({ name: 'no losses', change: ({ loser }) => (loser ? Infinity : 1e6) });
    await sweep(30);
    assert.equal(tissue.cells[0].volume, 81);
  });
});

describe('a bad layout or sweep gets its line, its cause and the fix', () => {
  const CASES = {
    'an open outline': [
      region('Polygon', path([0, 0], [9, 0], [9, 9], [0, 1])),
      /^2 warning: .*open at \(0, 0\).*another edge/,
    ],
    'two edges': [region('Polygon', path([0, 0], [9, 0], [0, 0])), /^2 error: .*too few entries; give at least 3/],
    'heights in a plane': [
      region('Polygon', `${path([0, 0], [9, 0], [9, 9], [0, 0])}\n<Extrude zMin="0" zMax="4"/>`),
      /^3 warning: .*z has only one site; remove/,
    ],
    'a tube of no length': [tube('<OuterRadius>3</OuterRadius>', 2), /^2 error: .*two ends are one point; move/],
    'a tube with no wall': [
      tube('<InnerRadius>3</InnerRadius><OuterRadius>3</OuterRadius>'),
      /^3 error: .*no wall; give more/,
    ],
    'a gap between wedges': [tube('<OuterRadius>3</OuterRadius><Gap>1</Gap>'), /^3 warning: .*2 times as long; give 0/],
    'too many cells': [
      field('\n<ncells>241</ncells>'),
      /^3 error: .*241 cells do not fit in the 240 free sites.*give fewer/,
    ],
    'a bias for another list': [
      field('<ncells>4</ncells>\n<bias>1,3</bias>'),
      /^3 warning: .*2 values for 1 type; give one/,
    ],
    'a bias in words': [field('<ncells>4</ncells>\n<bias>half</bias>'), /^3 error: .*"half", which is not a number/],
    'an offset along a flat axis': [
      field('<ncells>4</ncells>\n<offset x="1" y="1" z="1"/>'),
      /^3 error: .*along z.*give 0/,
    ],
    'a blob off the lattice': [
      initializer('RandomBlob', '<types>Tumour</types>\n<blobPos x="20" y="1" z="0"/>'),
      /^3 error: .*first cell does not fit.*move it/,
    ],
    'a misspelt variable': [potts(acceptance('exp(-deltaE/T)')), /^2 error: .*deltaE.*DeltaE/],
    'an offset beside a formula': [
      potts(`${acceptance('1')}\n<Offset>1</Offset>`),
      /^3 warning: <Offset>.*CustomAcceptanceFunction/,
    ],
    'an unknown dimension type': [potts('<DimensionType>2,5D</DimensionType>'), /^2 warning: .*write 2\.5D/],
  };
  for (const [name, [xml, pattern]] of Object.entries(CASES)) {
    const surroundings = xml.startsWith('<CompuCell3D>') ? { dim: undefined, cellTypes: undefined } : {};
    it(`for ${name}`, async () => assertDiagnostics(await read(xml, surroundings), pattern));
  }
});
