import { AXES, HEXAGONAL_PERIOD, wrap, type Axis } from './geometry.js';
import type { Grid } from './grid.js';
import { offsetsWithin, type Offset, type Range } from './offsets.js';

/**
 * The neighbours of every site as a table, so that one loop serves walls, periodic edges and both lattices:
 *
 *     const first = neighbourhood.kinds[site] * neighbourhood.size;
 *     for (let i = 0; i < neighbourhood.size; i++) {
 *       const step = neighbourhood.steps[first + i];
 *       if (step !== 0) visit(site + step);
 *     }
 */
export interface Neighbourhood {
  /** The number of neighbours of a site far from any wall. */
  readonly size: number;
  /** For each site, its row in `steps`. Sites differ only by their nearness to the edges and by hexagonal parity. */
  readonly kinds: Uint8Array | Uint16Array;
  /** The change of index to each neighbour, nearest first; 0 where there is none, beyond a wall. */
  readonly steps: Int32Array;
  readonly distances: Float64Array;
  /** For each step, 1 if it leads on in lattice order before any wrapping. Half do, and the ways back from them do not. */
  readonly leadsOn: Uint8Array;
}

const tables = new WeakMap<Grid, Map<number, Neighbourhood>>();

/** The neighbourhood of a given range, wrapping where cells do. It is built once for each grid. */
export function neighbourhoodOf(grid: Grid, range: Range): Neighbourhood {
  const known = tables.get(grid) ?? new Map<number, Neighbourhood>();
  tables.set(grid, known);
  // Scripts ask once for each cell, so a range that was seen before must cost only this look-up.
  const key = 'order' in range ? range.order : -range.depth;
  let neighbourhood = known.get(key);
  if (!neighbourhood) {
    const size = offsetsWithin(grid, range).length;
    neighbourhood = [...known.values()].find((other) => other.size === size) ?? tabulate(grid, range);
    known.set(key, neighbourhood);
  }
  return neighbourhood;
}

const layerTables = new WeakMap<Grid, Map<string, Neighbourhood>>();

/** The same within each xy layer, whose shells are those of a flat lattice. */
export function neighbourhoodInLayer(grid: Grid, range: Range): Neighbourhood {
  if (grid.dim.z === 1) return neighbourhoodOf(grid, range);
  const known = layerTables.get(grid) ?? new Map<string, Neighbourhood>();
  layerTables.set(grid, known);
  const key = JSON.stringify(range);
  if (!known.has(key)) known.set(key, tabulate(grid, range, { ...grid.dim, z: 1 }));
  return known.get(key)!;
}

/** Neighbours lie along the axes on which `dim` is not flat. */
function tabulate(grid: Grid, range: Range, dim = grid.dim): Neighbourhood {
  const period = grid.latticeType === 'hexagonal' ? HEXAGONAL_PERIOD : { x: 1, y: 1, z: 1 };
  const patterns = Array.from({ length: period.y * period.z }, (_, i) =>
    offsetsWithin({ dim, latticeType: grid.latticeType }, range, i % period.y, Math.floor(i / period.y)),
  );
  const [alongX, alongY, alongZ] = AXES.map((axis) => {
    const reach = patterns.flat().reduce((most, offset) => Math.max(most, Math.abs(offset[axis])), 0);
    return classify(grid.dim[axis], reach, period[axis]);
  });

  const moves = alongZ.examples.flatMap((z) =>
    alongY.examples.flatMap((y) =>
      alongX.examples.flatMap((x) =>
        patterns[(y % period.y) + period.y * (z % period.z)].map((offset) => ({
          offset,
          step: stepFrom(grid, x, y, z, offset),
        })),
      ),
    ),
  );
  const [countX, countY, countZ] = [alongX, alongY, alongZ].map(({ examples }) => examples.length);
  const kinds = new (countX * countY * countZ <= 256 ? Uint8Array : Uint16Array)(grid.length);
  for (let z = 0; z < grid.dim.z; z++) {
    for (let y = 0; y < grid.dim.y; y++) {
      const [start, rowKind] = [grid.site(0, y, z), countX * (alongY.kinds[y] + countY * alongZ.kinds[z])];
      for (let x = 0; x < grid.dim.x; x++) kinds[start + x] = alongX.kinds[x] + rowKind;
    }
  }
  const distances = Float64Array.from(patterns[0], ({ distance }) => distance);
  const steps = Int32Array.from(moves, ({ step }) => step);
  const leadsOn = Uint8Array.from(moves, ({ offset: { x, y, z } }) => Number((z || y || x) > 0));
  return { size: distances.length, kinds, steps, distances, leadsOn };
}

/** Sorts the indices along one axis into those that see the same neighbours, with an example of each kind. */
export function classify(size: number, reach: number, period: number): { kinds: number[]; examples: number[] } {
  const examples: number[] = [];
  const kinds: number[] = [];
  for (let index = 0; index < size; index++) {
    const repeats = index - period >= reach && index < size - reach;
    kinds.push(repeats ? kinds[index - period] : examples.push(index) - 1);
  }
  return { kinds, examples };
}

function stepFrom(grid: Grid, x: number, y: number, z: number, offset: Offset): number {
  const move = (axis: Axis, index: number): number =>
    grid.periodic[axis] ? wrap(index + offset[axis], grid.dim[axis]) : index + offset[axis];
  const to = [move('x', x), move('y', y), move('z', z)] as const;
  return grid.contains(...to) ? grid.site(...to) - grid.site(x, y, z) : 0;
}
