import type { Arena } from '../../lattice/arena.js';
import { LANES, type Grid } from '../../lattice/grid.js';
import type { Neighbourhood } from '../../lattice/neighbourhood.js';
import { add, multiple, quotient, sub, type Table, type Value } from '../staged/index.js';
import { Tables } from './tables.js';

/** Up to this many sites, a table of their kinds stays in the cache. */
const CACHED_SITES = 100_000;

/** A {@link Neighbourhood} for staged code. */
export class Steps {
  readonly size: number;
  /** The kind of the lattice's middle, and the steps to its neighbours. */
  readonly middle: { readonly kind: number; readonly steps: readonly number[] };
  readonly kindOf: (site: Value) => Value;
  private readonly byKind: Table;

  constructor(grid: Grid, { size, kinds, steps }: Pick<Neighbourhood, 'size' | 'kinds' | 'steps'>, tables: Tables) {
    const kind = kinds[grid.site(grid.dim.x >> 1, grid.dim.y >> 1, grid.dim.z >> 1)];
    this.size = size;
    this.middle = { kind, steps: [...steps.subarray(kind * size, (kind + 1) * size)] };
    this.byKind = tables.of(steps, size);
    this.kindOf = (grid.siteCount > CACHED_SITES ? kindByRowAndColumn : kindBySite)(kinds, tables, grid);
  }

  /** The change of index to a neighbour, which is 0 beyond a wall. */
  at(kind: Value, neighbour: Value): Value {
    return this.byKind.at(kind, neighbour);
  }
}

/** One copy serves the frontier and the energies, and one kernel after another. */
const placed = new WeakMap<Arena, Map<Neighbourhood['kinds'], Table>>();

function kindBySite(kinds: Neighbourhood['kinds'], { arena }: Tables): Steps['kindOf'] {
  const known = placed.get(arena) ?? new Map<Neighbourhood['kinds'], Table>();
  const bySite = known.get(kinds) ?? new Tables(arena).of(kinds);
  placed.set(arena, known.set(kinds, bySite));
  return (site) => bySite.at(site);
}

/** A site's kind is the sum of its row's and its column's. */
function kindByRowAndColumn(kinds: Neighbourhood['kinds'], tables: Tables, grid: Grid): Steps['kindOf'] {
  const stride = grid.strides[1] || grid.length;
  const byColumn = tables.of(new Uint16Array(stride));
  const byRow = tables.of(new Uint16Array(Math.ceil(grid.length / stride) + 1));
  // Rows are counted from one before the first, for the ghost at which a line of sites starts.
  const shift = stride - LANES;
  byColumn.values.set(kinds.subarray(grid.origin, grid.origin + grid.rowLength));
  for (const start of grid.rowStarts) byRow.values[(start + shift) / stride] = kinds[start];
  return (site) => {
    const row = quotient(add(site, shift), stride);
    return add(byRow.at(row), byColumn.at(sub(add(site, shift), multiple(row, stride))));
  };
}
