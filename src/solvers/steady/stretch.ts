import type { Field } from '../../lattice/field.js';
import type { Axis } from '../../lattice/geometry.js';
import { listed } from '../../model/words.js';
import { ASK_FOR_LIMIT } from './settings.js';

/** The factor on the volume of a site from which there is a warning. Less gets advice. */
const GROSS = 1.25;

/** Neighbours that differ by less than this share count as level. */
const LEVEL = 1e-2;

/**
 * CompuCell3D stretches the N sites of an axis over N − 1 intervals. That does no harm along an axis where the field is
 * flat, unless it is among those whose sources are `uneven`.
 */
export function stretchWarning(field: Field, uneven: readonly Axis[]): string | undefined {
  const { axes, dim } = field.grid;
  const stretchOf = (some: readonly Axis[]): number =>
    some.reduce((all, axis) => (all * dim[axis]) / (dim[axis] - 1), 1);
  if (stretchOf(axes) < GROSS) return undefined;
  const varying = axes.filter((axis) => uneven.includes(axis) || variesAlong(field, axis));
  const stretch = stretchOf(varying);
  if (stretch < GROSS) return undefined;
  return (
    `field ${field.name} has so few sites in ${listed(varying)} that CompuCell3D's grid, which puts the edge sites on ` +
    `the walls, stretches each site and its source by ${Math.round(100 * (stretch - 1))}%; for sites of their own size, ${ASK_FOR_LIMIT}`
  );
}

function variesAlong({ grid, values }: Field, axis: Axis): boolean {
  const [stride, isRow] = [grid.stride[axis], axis === grid.axes[0]];
  return grid.rowStarts.some((start) => {
    if (!isRow && grid.position(start)[axis] === 0) return false;
    for (let site = start + Number(isRow); site < start + grid.rowLength; site++) {
      if (Math.abs(values[site] - values[site - stride]) > LEVEL * Math.abs(values[site])) return true;
    }
    return false;
  });
}
