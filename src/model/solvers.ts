import type { Axis } from '../lattice/geometry.js';
import type { Precision } from '../lattice/precision.js';
import type { ByType } from './cell-types.js';

// The list of solvers adds their names to this interface, and their own settings to `SolverSpec` and `FieldSpec`.
export interface SolverNames {}

/** The type of a solver's steppable in CC3DML, such as `'DiffusionSolverFE'`. */
export type SolverName = SolverNames[keyof SolverNames];

/** The names of the time schemes. */
export const TIME_SCHEMES = ['ForwardEuler', 'RungeKuttaLegendre', 'BackwardEuler', 'CrankNicolson'] as const;
/** How a field is taken from one time to the next. */
export type TimeScheme = (typeof TIME_SCHEMES)[number];

/** One of CompuCell3D's solvers, with its fields. */
export interface SolverSpec {
  /** Which solver it is. */
  solver: SolverName;
  /** The fields that it solves, in order. */
  fields: FieldSpec[];
  /** It runs on the steps that are multiples of this. Default 1; 0 for never. */
  frequency?: number;
  /** Further whole calls, spread through each sweep. */
  callsInSweep?: number;
  /** Spread the secretion over the substeps. Default true; if false it all comes first. */
  scaleSecretion?: boolean;
  /** On a hexagonal lattice, spread as fast as on a square one. */
  autoscaleDiffusion?: boolean;
  /** Keep each cell's total while it moves. */
  fluctuationCompensator?: boolean;
}

/** A chemical field. Lengths are in sites and times in steps. A setting that its solver does not use gets a warning. */
export interface FieldSpec {
  /** What scripts call it, as in `field.FGF`. No two fields of a model share one. */
  name: string;
  /** The diffusion constant. Default 0. */
  diffusion?: number;
  /** The decay constant. Default 0. */
  decay?: number;
  /** Replaces `diffusion` within these cell types. */
  diffusionByType?: ByType<number>;
  /** Replaces `decay` within these cell types. */
  decayByType?: ByType<number>;
  /** The cell types that it neither enters nor leaves. */
  doNotDiffuseTo?: string[];
  /** The cell types in which it does not decay. */
  doNotDecayIn?: string[];
  /** The time of one update. Default 1. */
  deltaT?: number;
  /** The distance between sites. Default 1. */
  deltaX?: number;
  /** Further updates in each call, each of a whole `deltaT`. */
  extraTimesPerMcs?: number;
  /** How an explicit solver advances this field. Default `'ForwardEuler'`, which gives CompuCell3D's numbers. */
  timeScheme?: TimeScheme;
  /** The time steps in each call. Default 1. Forward Euler takes more where stability needs them. */
  timeSteps?: number;
  /** By default single, or double from when single would lose one of the field's terms to rounding. */
  precision?: Precision;
  /** Values are kept between these. `min` defaults to 0. */
  thresholds?: { min?: number; max?: number };
  /** A reaction rate, as a formula in the solver's fields, `x`, `y`, `z`, `CellType` and the time `t`. */
  additionalTerm?: string;
  /** A formula in `x`, `y`, `z` and the seeded noise `rand()` and `randn()`, or values for single sites. Default 0. */
  initial?: string | SiteValues;
  /** What cells and medium add to it and take from it. */
  secretion?: SecretionSpec;
  /** If given, an axis that is left out is periodic. */
  boundaries?: Partial<Record<Axis, AxisBoundarySpec>>;
}

/** The two ends of an axis: joined, or each with a wall. */
export type AxisBoundarySpec = 'periodic' | { min?: WallSpec; max?: WallSpec };

/** A fixed value, or a fixed slope along the positive axis at either end. A string is a formula in the time `t`. */
export type WallSpec = { readonly value: number | string } | { readonly derivative: number | string };

/** Four columns of equal length. A later row overrides an earlier one. */
export interface SiteValues {
  /** Each site's index along x. */
  x: number[];
  /** Each site's index along y. */
  y: number[];
  /** Each site's index along z. */
  z: number[];
  /** Each site's value. */
  value: number[];
}

/** What the sites of each cell type give and take in a step. */
export interface SecretionSpec {
  /** What each site of these types adds. */
  rate?: ByType<number>;
  /** What each site of these types takes. */
  uptake?: ByType<Uptake>;
  /** Sites of these types are set to a value. */
  constantConcentration?: ByType<number>;
  /** A site of `type` that touches another cell of type `with` adds `rate`. */
  onContact?: { type: string; with: string; rate: number }[];
}

/** Takes `min(max, relative * concentration)`. Each number defaults to 0. */
export interface Uptake {
  /** The most that a site takes in a step. */
  max?: number;
  /** The share of its concentration that a site takes in a step. */
  relative?: number;
  /** The steady-state solvers use it when `relative` is 0. */
  michaelisMenten?: number;
}

/** One field of CompuCell3D's Secretion plugin. */
export interface SweepSecretionSpec {
  /** The name of a solver's field. */
  field: string;
  /** The rules that each firing applies. */
  secretion: SecretionSpec;
  /** Firings in each sweep, each of the full amount. Default 1. */
  firings?: number;
}

export function optsOutOfEuler(
  field: FieldSpec,
): field is FieldSpec & { timeScheme: Exclude<TimeScheme, 'ForwardEuler'> } {
  return (field.timeScheme ?? 'ForwardEuler') !== 'ForwardEuler';
}
