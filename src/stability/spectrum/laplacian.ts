import type { AxisBoundary } from '../../lattice/boundary.js';
import { siteCount, type Geometry } from '../../lattice/geometry.js';
import { Grid } from '../../lattice/grid.js';
import { nearestOffsets } from '../../lattice/offsets.js';
import { beyond, forEachLinkedRun } from '../../numerics/explicit/links.js';
import type { Surroundings } from '../../numerics/explicit/update.js';
import type { Interval } from '../../numerics/linear/lanczos.js';
import { MOST_ENTRIES, SparseMatrix } from '../../numerics/linear/sparse-matrix.js';
import { latticeLimits } from '../substeps.js';

/** Where the eigenvalues of a symmetric operator lie. If it is not exact, it is wider than they are. */
export interface Spectrum extends Interval {
  readonly exact: boolean;
}

/** The spectrum of `c ↦ Σ (c − neighbour)` on a lattice with its walls. */
export function laplacianSpectrum(geometry: Geometry, surroundings: Surroundings, quick: boolean): Spectrum {
  if (geometry.latticeType === 'square') {
    const lines = surroundings.axes.map((axis) => lineSpectrum(geometry.dim[axis], surroundings.boundaries[axis]));
    const sum = (end: keyof Interval): number => lines.reduce((total, line) => total + line[end], 0);
    return { low: sum('low'), high: sum('high'), exact: true };
  }
  // Shifted rows do not separate by axis, so there is no formula for a hexagonal lattice with walls.
  const entries = siteCount(geometry.dim) * (nearestOffsets(geometry).length + 1);
  if (quick || entries > MOST_ENTRIES) return { low: 0, high: latticeLimits(geometry).eigenvalue, exact: false };
  const { low, high } = assemble(new Grid(geometry), surroundings).extremeEigenvalues();
  // The iteration nears the uniform mode slowly, and it is known: it persists unless a wall holds a value.
  const anchored = surroundings.axes.some((axis) => heldEnds(surroundings.boundaries[axis]) > 0);
  return { low: anchored ? low : 0, high, exact: true };
}

/** The largest eigenvalue that a lattice of this kind has at any size. */
export function unboundedEigenvalue(geometry: Geometry, { axes, boundaries }: Surroundings): number {
  const flat = axes.filter((axis) => geometry.dim[axis] === 1);
  return flat.reduce((sum, axis) => sum + heldEnds(boundaries[axis]), latticeLimits(geometry).eigenvalue);
}

/** A wave that turns by θ from one site to the next has the eigenvalue 4 sin²(θ/2), and the ends decide which θ fit. */
function lineSpectrum(size: number, boundary: AxisBoundary): Interval {
  const eigenvalue = (halfTurns: number): number => 4 * Math.sin((Math.PI * halfTurns) / 2) ** 2;
  if (boundary === 'periodic') return { low: 0, high: eigenvalue((2 * Math.floor(size / 2)) / size) };
  // An end that holds a value lies one site outside, and one that holds a slope half a site.
  const shift = heldEnds(boundary) / 2;
  return { low: eigenvalue(shift / (size + shift)), high: eigenvalue((size - 1 + shift) / (size + shift)) };
}

function heldEnds(boundary: AxisBoundary): number {
  return boundary === 'periodic' ? 0 : Number('value' in boundary.min) + Number('value' in boundary.max);
}

function assemble(grid: Grid, surroundings: Surroundings): SparseMatrix {
  const indexOf = new Int32Array(grid.length);
  let count = 0;
  grid.forEachSite((site) => (indexOf[site] = count++));
  const matrix = new SparseMatrix(count);
  forEachLinkedRun(grid, surroundings, (from, to, links) => {
    const open = links.filter(({ wall }) => !wall || 'value' in beyond(surroundings, wall));
    for (let site = from; site < to; site++) {
      matrix.add(indexOf[site], indexOf[site], open.length);
      for (const { step, wall } of open) if (!wall) matrix.add(indexOf[site], indexOf[site + step], -1);
    }
  });
  return matrix;
}
