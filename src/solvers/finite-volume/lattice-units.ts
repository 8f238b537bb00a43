// A field in seconds and lengths, as the code that thinks in calls and sites needs it.

import { extendedAxes, type Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import { amountOf } from '../../model/fields.js';
import type { FieldSpec, SolverSpec, WallSpec } from '../../model/solvers.js';
import type { Stepping } from '../../stability/rounding/terms.js';
import { substepCount } from '../../stability/substeps.js';
import type { InLatticeUnits } from '../kind.js';
import { boundariesOf } from '../shared/boundaries.js';
import { dividedTransport } from '../shared/explicit/scheme.js';
import { inCallsAndSites } from '../shared/units.js';
import { lengthsOf, secondsOf, withAllWalls } from './settings.js';

export function inLatticeUnits(given: FieldSpec, geometry: Geometry, solver: SolverSpec): InLatticeUnits {
  const length = Math.max(0, ...extendedAxes(geometry.dim).map((axis) => lengthsOf(solver)[axis])) || 1;
  const { diffusivity, diffusionByType, ...common } = withAllWalls(given, geometry);
  const field = inCallsAndSites(
    withSlopesTurned(diffusivity && diffusivity !== 'constant' ? { ...common, diffusionByType } : common),
    secondsOf(solver),
    length,
  );
  return { field, walls: boundariesOf(field, geometry) };
}

export function adopt(field: FieldSpec, geometry: Geometry): FieldSpec {
  const diffusion = Math.max(field.diffusion ?? 0, ...Object.values(field.diffusionByType ?? {}));
  const decay = Math.max(field.decay ?? 0, ...Object.values(field.decayByType ?? {}));
  const timeSteps = substepCount([{ diffusion, decay }], geometry);
  return { ...withSlopesTurned(field), timeSteps, ...(field.diffusionByType && { diffusivity: 'byType' }) };
}

/** Only a field that the model keeps single is rounded, and that once in a call. */
export function stepping(solver: SolverSpec, given: FieldSpec, geometry: Geometry, cellTypes: CellTypes): Stepping {
  const { field } = inLatticeUnits(given, geometry, solver);
  const transport = dividedTransport(solver, field, geometry, cellTypes, { substeps: 1, spacing: 1 });
  return { updates: 1, transport, secretions: 1 / secondsOf(solver), dilutes: true };
}

/** Between the slope into the lattice and that along the axis, either way. */
function withSlopesTurned(field: FieldSpec): FieldSpec {
  const turned = (wall?: WallSpec): WallSpec | undefined => {
    if (!wall || 'value' in wall) return wall;
    const slope = amountOf(wall);
    return { derivative: typeof slope === 'string' ? `-(${slope})` : -slope };
  };
  const axes = Object.entries(field.boundaries ?? {}).map(
    ([axis, walls]) => [axis, typeof walls === 'object' ? { ...walls, max: turned(walls.max) } : walls] as const,
  );
  return { ...field, boundaries: Object.fromEntries(axes) };
}
