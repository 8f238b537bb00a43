import { extendedAxes, type Geometry } from '../../../lattice/geometry.js';
import { entryFor, type CellTypes } from '../../../model/cell-types.js';
import { optsOutOfEuler, type FieldSpec, type SolverSpec } from '../../../model/solvers.js';
import type { Limits, Transport } from '../../../numerics/explicit/update.js';
import { latticeLimits, substepCount, type Coefficients } from '../../../stability/substeps.js';
import { boundariesOf } from '../boundaries.js';

/** A diffusion number under this seals a type, as it does in CompuCell3D. */
const LEAST_DIFFUSION = 2 ** -23;

/** But only under this share of the field's largest, too: a field that is slow everywhere still diffuses. */
const SEALING_SHARE = 1e-3;

/** What each call of an explicit solver does to one field, apart from secretion and reactions. */
export interface Scheme {
  /** The updates in one call. */
  readonly substeps: number;
  /** One update's diffusion and decay, by type id, with the time step and the lattice's factor in them. */
  readonly transport: Transport;
  /** The thresholds that follow each update. */
  readonly limits?: Limits;
  /** Secretion comes first, either `whole` or in as many `parts` as there are updates, or is `spread` among them. */
  readonly secretion: 'whole' | 'parts' | 'spread';
}

export type SchemeRule = (solver: SolverSpec, field: FieldSpec, geometry: Geometry, cellTypes: CellTypes) => Scheme;

/** `DiffusionSolverFE` gives each field the substeps that it needs. */
export const diffusionScheme: SchemeRule = (solver, field, geometry, cellTypes) => {
  const substeps = Math.max(substepCount(allCoefficients(field, cellTypes), geometry), leastSubsteps(field));
  const transport = dividedTransport(solver, field, geometry, cellTypes, { substeps, spacing: 1 });
  const secretion = solver.scaleSecretion === false ? 'whole' : 'spread';
  return { substeps, transport, limits: limitsOf(field, cellTypes), secretion };
};

/** The transport of one of a step's equal substeps, with coefficients by type. */
export function dividedTransport(
  solver: SolverSpec,
  field: FieldSpec,
  geometry: Geometry,
  cellTypes: CellTypes,
  { substeps, spacing }: { substeps: number; spacing: number },
): Transport {
  const factor = latticeFactor(solver, geometry);
  const largest = Math.max(...cellTypes.names.map((type) => coefficientsIn(field, type).diffusion)) / substeps;
  const least = Math.min(LEAST_DIFFUSION, SEALING_SHARE * largest);
  return {
    diffusion: cellTypes.table((type) => {
      const diffusionNumber = coefficientsIn(field, type).diffusion / substeps;
      return diffusionNumber < least ? 0 : factor * diffusionNumber;
    }),
    decay: cellTypes.table((type) => coefficientsIn(field, type).decay / substeps),
    axes: extendedAxes(geometry.dim),
    boundaries: boundariesOf(field, geometry, spacing),
    wallMaterial: 'nearest',
  };
}

/** A field's coefficients for a whole step in one cell type. */
function coefficientsIn(field: FieldSpec, type: string): Coefficients {
  const { diffusion = 0, decay = 0, diffusionByType, decayByType, doNotDiffuseTo, doNotDecayIn } = field;
  return {
    diffusion: doNotDiffuseTo?.includes(type) ? 0 : (entryFor(diffusionByType, type) ?? diffusion),
    decay: doNotDecayIn?.includes(type) ? 0 : (entryFor(decayByType, type) ?? decay),
  };
}

/** The global constants count even if every type overrides them, and so does a type that has no site. */
export function allCoefficients(field: FieldSpec, cellTypes: CellTypes): Coefficients[] {
  const { diffusion = 0, decay = 0 } = field;
  return [{ diffusion, decay }, ...cellTypes.names.map((type) => coefficientsIn(field, type))];
}

/** The time steps of another scheme are no concern of forward Euler's. */
export function leastSubsteps(field: FieldSpec): number {
  return optsOutOfEuler(field) ? 1 : (field.timeSteps ?? 1);
}

export function latticeFactor({ autoscaleDiffusion }: SolverSpec, geometry: Geometry): number {
  return autoscaleDiffusion ? latticeLimits(geometry).autoscale : 1;
}

export function limitsOf(
  { thresholds }: FieldSpec,
  cellTypes: CellTypes,
  exempt: readonly string[] = [],
): Limits | undefined {
  if (!thresholds) return undefined;
  const { min = 0, max = Infinity } = thresholds;
  return {
    min: cellTypes.table((type) => (exempt.includes(type) ? -Infinity : min)),
    max: cellTypes.table((type) => (exempt.includes(type) ? Infinity : max)),
  };
}
