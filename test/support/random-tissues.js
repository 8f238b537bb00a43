import fc from 'fast-check';
import { AXES, siteCentre } from '../../dist/lattice/geometry.js';
import { offsetsWithin } from '../../dist/lattice/offsets.js';
import { tiled } from './potts.js';

/** Small models of touching cells, on every kind of lattice, with walls or without. */
export const tissues = fc
  .record({
    size: fc.constantFrom([20, 18, 1], [18, 1, 18], [12, 12, 12]),
    hexagonal: fc.boolean(),
    periodic: fc.subarray([...AXES]),
    seed: fc.nat(),
  })
  .map(({ size, hexagonal, periodic, seed }) => ({
    dim: { x: size[0], y: size[1], z: size[2] },
    latticeType: hexagonal && size[1] > 1 ? 'hexagonal' : 'square',
    periodic,
    seed,
    potts: { temperature: 6, range: { order: 2 } },
    initializers: tiled(
      [0, 0, 0],
      size.map((length) => Math.min(length, size[2] > 1 && size[1] > 1 ? 6 : 12)),
      3,
    ),
  }));

/** Visits each ordered pair of sites in range, worked out from coordinates rather than the sweep's tables. */
export function forEachPair({ grid, tissue }, range, visit) {
  const patterns = [0, 1, 2, 3, 4, 5].map((i) => offsetsWithin(grid, range, i % 2, i >> 1));
  const move = (axis, index) => (grid.periodic[axis] ? (index + grid.dim[axis]) % grid.dim[axis] : index);
  grid.forEachSite((site, x, y, z) => {
    for (const offset of patterns[(y % 2) + 2 * (z % 3)]) {
      const to = [move('x', x + offset.x), move('y', y + offset.y), move('z', z + offset.z)];
      if (!grid.contains(...to)) continue;
      const [cell, other] = [tissue.cellAt(site), tissue.cellAt(grid.site(...to))];
      if (cell !== other) visit({ cell, other, site, otherSite: grid.site(...to), distance: offset.distance, offset });
    }
  });
}

export function recountSites({ grid, tissue }, cell) {
  const sites = [];
  grid.forEachSite((site) => tissue.cellAt(site) === cell && sites.push(site));
  return sites;
}

/** The length in space of each periodic axis, and 0 for the others. */
export function periodsOf({ dim, latticeType, periodic }) {
  const spacing = latticeType === 'hexagonal' ? [1, Math.sqrt(3) / 2, Math.sqrt(6) / 3] : [1, 1, 1];
  return AXES.map((axis, i) => (periodic[axis] ? dim[axis] * spacing[i] : 0));
}

export function shortestBetween(grid, from, to) {
  return periodsOf(grid).map(
    (period, i) => to[i] - from[i] - (period && period * Math.round((to[i] - from[i]) / period)),
  );
}

/** A cell's sites in space, each at its image nearest the first, and their mean. */
export function recountShape(world, cell) {
  const { grid } = world;
  const raw = recountSites(world, cell).map((site) => {
    const { x, y, z } = grid.position(site);
    return Object.values(siteCentre(grid.latticeType, x, y, z));
  });
  const places = raw.map((place) => shortestBetween(grid, raw[0], place).map((step, i) => raw[0][i] + step));
  const along = (i) => places.map((place) => place[i]);
  const centre = [0, 1, 2].map((i) => along(i).reduce((sum, value) => sum + value, 0) / places.length);
  // A cell that spans half a periodic axis has no one centre.
  const isCompact = periodsOf(grid).every(
    (period, i) => !period || Math.max(...along(i)) - Math.min(...along(i)) < period / 2 - 1e-9,
  );
  return { places, centre, isCompact };
}
