import { ENDS } from '../../lattice/boundary.js';
import { AXES, extendedAxes, siteCount, wrap, type Axis, type Geometry } from '../../lattice/geometry.js';
import { Grid } from '../../lattice/grid.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { MOST_ENTRIES, SparseMatrix } from '../../numerics/linear/sparse-matrix.js';
import { decayLengthAdvice } from '../../stability/advice.js';
import type { Behaviour } from '../../stability/behaviour.js';
import type { Stepping } from '../../stability/rounding/terms.js';
import type { Spectrum } from '../../stability/spectrum/laplacian.js';
import type { Subject } from '../../stability/subject.js';
import { real } from '../../stability/verdict.js';
import { periodicEnd } from '../../stability/walls/describe.js';
import { boundariesOf } from '../shared/boundaries.js';
import { dividedTransport } from '../shared/explicit/scheme.js';
import { stencilOf, stencilSettings } from './stencil.js';

type Stencil = ReturnType<typeof stencilOf>;

const ABSORBING = 'Open: whatever spreads past the edge is lost, and nothing comes in.';

/** The waves tried along each axis and diagonal, where the lattice is too large to find the lowest multiplier. */
const SAMPLED_WAVES = 32;

/** An average with positive weights cannot grow. Its cut edge can flip the sign of a short wave. */
export function kernelBehaviour(subject: Subject): Behaviour {
  const { geometry, field, quick } = subject;
  const { dim, periodic } = geometry;
  const { diffusion, blockSize } = stencilSettings(field, dim);
  const blocks = (axis: Axis): number => Math.ceil(dim[axis] / blockSize);
  const coarse = { ...geometry, dim: { x: blocks('x'), y: blocks('y'), z: blocks('z') } };
  const stencil = stencilOf(field, dim);
  const affordable = !quick && 2 * siteCount(coarse.dim) * stencil.length <= MOST_ENTRIES;
  const { low, high, exact } = affordable ? assembledSpectrum(stencil, coarse) : waveSpectrum(stencil, coarse);
  return {
    substeps: 1,
    modes: { multipliers: [real(high), real(low)], exact },
    cause: 'its stencil weighs far sites as much as near ones',
    culprit: 'kernel',
    advice: decayLengthAdvice(Math.sqrt(diffusion / (field.decay ?? 0))),
    secreting: { parts: 1, followsUpdates: false, before: { diffusion, decay: field.decay ?? 0 } },
    fixes: () => [],
    walls: () =>
      extendedAxes(dim).flatMap((axis) =>
        ENDS.map((end) => (periodic[axis] ? periodicEnd({ axis, end }) : { axis, end, description: ABSORBING })),
      ),
  };
}

function assembledSpectrum(stencil: Stencil, geometry: Geometry): Spectrum {
  const { dim, periodic } = geometry;
  const grid = new Grid(geometry);
  const matrix = new SparseMatrix(grid.siteCount);
  const indexOf = (x: number, y: number, z: number): number => x + dim.x * (y + dim.y * z);
  const moved = (axis: Axis, index: number): number => (periodic[axis] ? wrap(index, dim[axis]) : index);
  grid.forEachSite((_, x, y, z) => {
    for (const { offset, weight } of stencil) {
      const to = [moved('x', x + offset.x), moved('y', y + offset.y), moved('z', z + offset.z)] as const;
      if (!grid.contains(...to)) continue;
      matrix.add(indexOf(x, y, z), indexOf(...to), weight / 2);
      matrix.add(indexOf(...to), indexOf(x, y, z), weight / 2);
    }
  });
  // A stencil that the lattice cuts short is lopsided, and its symmetric half only bounds it.
  const symmetric = AXES.every((axis) => stencil.reduce((sum, { offset }) => sum + offset[axis], 0) === 0);
  return { ...matrix.extremeEigenvalues(), exact: symmetric };
}

/** The multipliers of plane waves on a lattice with no edges. Edges only narrow their range. */
function waveSpectrum(stencil: Stencil, { dim, periodic }: Geometry): Spectrum {
  const multipliers = AXES.flatMap((_, last) => {
    const byDistance = new Map<number, number>();
    for (const { offset, weight } of stencil) {
      const distance = Math.abs(offset.x + (last > 0 ? offset.y : 0) + (last > 1 ? offset.z : 0));
      byDistance.set(distance, (byDistance.get(distance) ?? 0) + weight);
    }
    const sums = Array<number>(SAMPLED_WAVES + 1).fill(0);
    byDistance.forEach((weight, distance) => {
      for (let wave = 0; wave < sums.length; wave++)
        sums[wave] += weight * Math.cos((Math.PI * wave * distance) / SAMPLED_WAVES);
    });
    return sums;
  });
  const exact = extendedAxes(dim).every((axis) => periodic[axis]);
  return { low: Math.min(...multipliers), high: Math.max(...multipliers), exact };
}

/** The kernel solver's weights and its long sum are rounded as much as this many explicit updates. */
const KERNEL_UPDATES = 8;

export function kernelStepping(
  solver: SolverSpec,
  field: FieldSpec,
  geometry: Geometry,
  cellTypes: CellTypes,
): Stepping {
  const divided = dividedTransport(solver, field, geometry, cellTypes, { substeps: KERNEL_UPDATES, spacing: 1 });
  const transport = { ...divided, boundaries: boundariesOf({ name: field.name }, geometry) };
  return { updates: KERNEL_UPDATES, transport, secretions: KERNEL_UPDATES, dilutes: true };
}
