import assert from 'node:assert/strict';
import fc from 'fast-check';
import { loadMathjs } from '../../dist/expression/mathjs.js';
import { reassignClusterId } from '../../dist/potts/operations.js';
import { pairsOf, pottsOf } from '../support/potts.js';
import { forEachPair, recountShape, recountSites, shortestBetween, tissues } from '../support/random-tissues.js';

const { eigs } = await loadMathjs();
const ORDER_2 = { order: 2 };
const J = { 'Medium-A': 3.3, 'Medium-B': 5, 'A-A': 2, 'A-B': -1.7, 'B-B': 4 };
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const nameOf = (cell) => ['Medium', 'A', 'B'][cell?.type ?? 0];
const contactOf = (a, b) => J[`${nameOf(a)}-${nameOf(b)}`] ?? J[`${nameOf(b)}-${nameOf(a)}`];
const together = (a, b) => Boolean(a && b) && a.clusterId === b.clusterId;

function overPairs(world, range, valueOf) {
  let total = 0;
  forEachPair(world, range, (pair) => (total += valueOf(pair)));
  return total;
}

function overLinks(world, links, valueOf) {
  return sum(links.all, (link) => {
    const [from, to = link.getAnchorPoint()] = link.getCellPair().map((cell) => recountShape(world, cell).centre);
    return valueOf(link, Math.hypot(...shortestBetween(world.grid, from, to)));
  });
}

function lengthEnergy(world, cell) {
  const { places, centre } = recountShape(world, cell);
  const moment = (i, j) => sum(places, (p) => (p[i] - centre[i]) * (p[j] - centre[j])) / (places.length || 1);
  const [least, , most] = eigs([0, 1, 2].map((i) => [0, 1, 2].map((j) => moment(i, j)))).values.map(Math.abs);
  if (world.grid.axes.length < 3) return 2 * (4 * Math.sqrt(most) - 6) ** 2;
  return 2 * ((2 * Math.sqrt(5 * most) - 6) ** 2 + (2 * Math.sqrt(5 * least) - 2) ** 2);
}

const faceArea = ({ latticeType, axes }) =>
  latticeType === 'square' ? 1 : axes.length === 3 ? 0.44544936 : 0.62040324;
const spring = (link, length) => link.getLambdaDistance() * (length - link.getTargetDistance()) ** 2;

const levelOf = (cell, i) => ((cell.id * (i + 2)) % 5) / 2;

/** A contact energy between clusters, given J for one cell and another or medium. */
function overContacts(world, range, valueOf) {
  const ordered = ({ cell, other }) => (cell ? [cell, other] : [other, cell]);
  return overPairs(world, range, (pair) => (together(pair.cell, pair.other) ? 0 : valueOf(...ordered(pair)))) / 2;
}

/** 1/R by Heron's formula, for each three compartments in a row. */
function curvatureEnergy(world) {
  const { junctions } = world.potts.attachments;
  const centreOf = (cell) => recountShape(world, cell).centre;
  const lambdaOf = (a, b) => 100 * contactOf(a, b);
  return sum(world.tissue.cells, (middle) => {
    const ends = junctions.of(middle).map((link) => link.getOtherCell(middle));
    if (ends.length < 2) return 0;
    const [u, v] = ends.map((end) => shortestBetween(world.grid, centreOf(middle), centreOf(end)));
    const [a, b, c] = [u, v, u.map((part, i) => part - v[i])].map((side) => Math.hypot(...side));
    const fourAreas = Math.sqrt(Math.max(0, (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)));
    return (sum(ends, (end) => lambdaOf(middle, end) / 2) * fourAreas) / (a * b * c);
  });
}

function viscousEnergy(world) {
  const centres = new Map(world.tissue.cells.map((cell) => [cell, recountShape(world, cell).centre]));
  const velocityOf = (cell) =>
    shortestBetween(world.grid, [cell.xCOMPrev, cell.yCOMPrev, cell.zCOMPrev], centres.get(cell));
  return overPairs(world, { order: 1 }, ({ cell, other }) => {
    if (!cell || !other) return 0;
    const apart = shortestBetween(world.grid, centres.get(cell), centres.get(other));
    const [v, w] = [cell, other].map(velocityOf);
    const across = (i) => Math.hypot(...apart.with(i, 0));
    return (500 * sum([0, 1, 2], (i) => (v[i] - w[i]) ** 2 * across(i))) / Math.hypot(...apart) ** 3 / 2;
  });
}

/** Every energy that has a total, with that total worked out from the lattice alone. */
const ENERGIES = {
  Volume: {
    spec: { energy: 'Volume', byType: { A: { target: 11.5, lambda: 2 } } },
    total: (world, cells) =>
      sum(cells, (cell) => (cell.type === 1 ? 2 * (recountSites(world, cell).length - 11.5) ** 2 : 0)),
  },
  'Volume with a formula': {
    spec: { energy: 'Volume', all: { target: 9, lambda: 3 }, expression: 'LambdaVolume*abs(Volume-Vtarget)^3' },
    total: (world, cells) => sum(cells, (cell) => 3 * Math.abs(recountSites(world, cell).length - 9) ** 3),
  },
  Surface: {
    spec: { energy: 'Surface', all: { target: 14, lambda: 0.5 }, scale: 0.7, range: ORDER_2 },
    total: (world, cells) =>
      sum(
        cells,
        (own) =>
          0.5 * (0.7 * faceArea(world.grid) * overPairs(world, ORDER_2, ({ cell }) => +(cell === own)) - 14) ** 2,
      ),
  },
  Contact: {
    spec: { energy: 'Contact', pairs: pairsOf(J), range: { order: 3 }, weightByDistance: true },
    total: (world) =>
      overPairs(world, { order: 3 }, ({ cell, other, distance }) =>
        together(cell, other) ? 0 : contactOf(cell, other) / distance,
      ) / 2,
  },
  ContactInternal: {
    spec: { energy: 'ContactInternal', pairs: pairsOf(J), range: ORDER_2 },
    total: (world) =>
      overPairs(world, ORDER_2, ({ cell, other }) => (together(cell, other) ? contactOf(cell, other) : 0)) / 2,
  },
  AdhesionFlex: {
    spec: {
      energy: 'AdhesionFlex',
      molecules: ['M', 'N'],
      densities: [
        ['A', 'M', 2],
        ['B', 'M', 1],
        ['B', 'N', 3],
        ['Medium', 'N', 0.5],
      ].map(([type, molecule, density]) => ({ type, molecule, density })),
      formula: 'Molecule1*Molecule2',
      bindings: [
        { molecules: ['M', 'M'], value: 1.5 },
        { molecules: ['M', 'N'], value: -2 },
      ],
    },
    total: (world) =>
      overPairs(world, { order: 1 }, ({ cell, other }) => {
        const [[m, n], [p, q]] = [cell, other].map(
          (owner) => ({ Medium: [0, 0.5], A: [2, 0], B: [1, 3] })[nameOf(owner)],
        );
        return together(cell, other) ? 0 : -(1.5 * m * p - 2 * (m * q + n * p));
      }) / 2,
  },
  'ExternalPotential on centres': {
    spec: { energy: 'ExternalPotential', algorithm: 'centreOfMass', all: { x: 3, y: -2, z: 1 } },
    // A constant force has a potential only between walls.
    model: { periodic: [] },
    total: (world, cells) =>
      sum(cells, (cell) => sum([0, 1, 2], (i) => [3, -2, 1][i] * recountShape(world, cell).centre[i])),
  },
  LengthConstraint: {
    spec: { energy: 'LengthConstraint', byType: { A: { target: 6, lambda: 2, minorTarget: 2 } } },
    total: (world, cells) => sum(cells, (cell) => (cell.type === 1 ? lengthEnergy(world, cell) : 0)),
  },
  Elasticity: {
    spec: { energy: 'Elasticity', types: ['A', 'B'], lambda: 4, targetLength: 2.5 },
    total: (world) => overLinks(world, world.potts.attachments.elastic, (_, length) => 4 * (length - 2.5) ** 2),
  },
  FocalPointPlasticity: {
    spec: { energy: 'FocalPointPlasticity', local: true },
    setUp({ tissue: { cells }, potts: { plugins } }) {
      cells.slice(2).forEach((cell, i) => {
        plugins.focalPointPlasticityPlugin.createFocalPointPlasticityLink(cell, cells[i + 1], 1 + i, 3);
        plugins.focalPointPlasticityPlugin.createInternalFocalPointPlasticityLink(cell, cells[i], 2, i);
        plugins.focalPointPlasticityPlugin.createAnchor(cell, 5, 1, 100, 2, 0, 0);
      });
    },
    total: (world) =>
      sum(['external', 'internal', 'anchors'], (kind) => overLinks(world, world.potts.attachments[kind], spring)),
  },
  'FocalPointPlasticity with a law': {
    spec: { energy: 'FocalPointPlasticity', local: true, expression: 'Lambda*abs(Length-TargetLength)^3' },
    setUp: (world) => ENERGIES.FocalPointPlasticity.setUp(world),
    total: (world) =>
      sum(['external', 'internal', 'anchors'], (kind) =>
        overLinks(
          world,
          world.potts.attachments[kind],
          (link, length) => spring(link, length) * Math.abs(length - link.getTargetDistance()),
        ),
      ),
  },
  'Surface with a formula': {
    spec: { energy: 'Surface', all: { target: 14, lambda: 0 }, scale: 0.7, expression: '(Surface-Starget)^3' },
    total: (world, cells) =>
      sum(
        cells,
        (own) => (0.7 * faceArea(world.grid) * overPairs(world, { order: 1 }, ({ cell }) => +(cell === own)) - 14) ** 3,
      ),
  },
  ContactCompartment: {
    spec: { energy: 'ContactCompartment', pairs: pairsOf(J), internalPairs: pairsOf({ 'A-B': 7 }), range: ORDER_2 },
    total: (world) =>
      overContacts(world, ORDER_2, contactOf) +
      overPairs(world, ORDER_2, ({ cell, other }) => 3.5 * (together(cell, other) && cell.type !== other.type)),
  },
  ...Object.fromEntries(
    [
      ['the product', {}, (a, b) => a * b],
      ['the least', { function: 'min' }, Math.min],
      ['a formula', { custom: { variables: ['p', 'q'], formula: 'sin(p+q)' } }, (a, b) => Math.sin(a + b)],
    ].map(([name, settings, combine]) => [
      `ContactLocalProduct with ${name}`,
      {
        spec: { energy: 'ContactLocalProduct', pairs: pairsOf(J), offset: 3, ...settings },
        setUp({ tissue, potts }) {
          for (const cell of tissue.cells)
            potts.plugins.contactLocalProductPlugin.setJVecValue(cell, 0, levelOf(cell, 0));
        },
        total: (world) =>
          overContacts(
            world,
            { order: 1 },
            (a, b) => 3 - contactOf(a, b) * (b ? combine(levelOf(a, 0), levelOf(b, 0)) : 1),
          ),
      },
    ]),
  ),
  ContactMultiCad: {
    spec: {
      energy: 'ContactMultiCad',
      pairs: pairsOf(J),
      offset: 1,
      specificities: [
        { cadherins: ['N', 'N'], value: 1.5 },
        { cadherins: ['N', 'E'], value: -2 },
      ],
    },
    setUp({ tissue, potts }) {
      for (const cell of tissue.cells) {
        for (const i of [0, 1]) potts.plugins.contactMultiCadPlugin.get(cell).assignValue(i, levelOf(cell, i));
      }
    },
    total: (world) =>
      overContacts(world, { order: 1 }, (a, b) => {
        const [[e, n], [f, m]] = [a, b].map((cell) => (cell ? [levelOf(cell, 0), levelOf(cell, 1)] : [0, 0]));
        return 1 + contactOf(a, b) - 1.5 * n * m + 2 * (e * m + n * f);
      }),
  },
  ClusterSurface: {
    spec: { energy: 'ClusterSurface', scale: 0.7 },
    model: { potts: { clusterSurfaceRange: ORDER_2 } },
    setUp({ tissue, potts }) {
      for (const cell of tissue.cells)
        potts.plugins.clusterSurfacePlugin.setTargetAndLambdaClusterSurface(cell, 20, 0.5);
    },
    total: (world, cells) =>
      sum([...new Set(cells.map(({ clusterId }) => clusterId))], (id) => {
        const faces = overPairs(
          world,
          ORDER_2,
          ({ cell, other }) => +(cell?.clusterId === id && !together(cell, other)),
        );
        return 0.5 * (0.7 * faceArea(world.grid) * faces - 20) ** 2;
      }),
  },
  Curvature: {
    // With no room for junctions, the copies make none.
    spec: {
      energy: 'Curvature',
      rules: pairsOf(J)
        .slice(2)
        .map(({ types, value }) => ({ types, lambda: 100 * value })),
      byType: { A: { maxJunctions: 0 }, B: { maxJunctions: 0 } },
    },
    setUp({ tissue: { cells }, potts }) {
      cells.forEach((cell, i) => i % 4 > 0 && potts.attachments.junctions.add(cell, cells[i - 1], {}));
    },
    total: curvatureEnergy,
  },
  'CellOrientation on centres': {
    spec: { energy: 'CellOrientation', algorithm: 'centreOfMass' },
    model: { periodic: [] },
    setUp({ tissue, potts: { plugins } }) {
      for (const cell of tissue.cells) {
        plugins.polarizationVectorPlugin.setPolarizationVector(cell, 3, -2, 1);
        plugins.cellOrientationPlugin.setLambdaCellOrientation(cell, cell.id);
      }
    },
    total: (world, cells) =>
      sum(cells, (cell) => -cell.id * sum([0, 1, 2], (i) => [3, -2, 1][i] * recountShape(world, cell).centre[i])),
  },
  Viscosity: {
    spec: { energy: 'Viscosity', lambda: 500 },
    setUp: ({ tissue }) => (tissue.stepsDone = () => 101),
    total: viscousEnergy,
  },
};

describe('the change in an energy', () => {
  for (const [name, { spec, model, setUp, total }] of Object.entries(ENERGIES)) {
    it(`is the difference of two totals for ${name}`, async () => {
      let nonzero = 0;
      const property = fc.asyncProperty(tissues, async (random) => {
        const world = await pottsOf({ ...random, ...model, energies: [spec] });
        const { tissue } = world;
        tissue.cells.forEach((cell, i) => reassignClusterId(tissue, cell, i >> 1));
        setUp?.(world);
        const energy = await world.energy(spec);
        for (let i = 0; i < 6; i++) {
          const pairs = [];
          forEachPair(world, ORDER_2, (pair) => pairs.push(pair));
          const { site: source, otherSite: target, cell: gainer, other: loser } = world.random.pick(pairs);
          const copy = { source, target, gainer, loser };
          const cells = [gainer, loser].filter(Boolean);
          const [before, change] = [total(world, cells), energy.change(copy)];
          tissue.assign(target, gainer);
          energy.accepted?.(copy);
          if (!cells.every((cell) => recountShape(world, cell).isCompact)) return;
          const expected = total(world, cells) - before;
          assert.ok(Math.abs(change - expected) < 1e-6 * (1 + Math.abs(expected)), `${change} is not ${expected}`);
          nonzero += Number(change !== 0);
        }
      });
      await fc.assert(property, { seed: 3, numRuns: 10 });
      assert.ok(nonzero > 5, `only ${nonzero} copies changed it`);
    });
  }
});
