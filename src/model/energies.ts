import type { Point } from '../lattice/geometry.js';
import type { ByType } from './cell-types.js';
import type { RangeSpec } from './potts.js';

/** One term of the energy that the cells lower, named by `energy`. */
export type EnergySpec =
  | VolumeSpec
  | SurfaceSpec
  | ContactSpec
  | ChemotaxisSpec
  | ExternalPotentialSpec
  | LengthConstraintSpec
  | ConnectivitySpec
  | ConnectivityGlobalSpec
  | AdhesionFlexSpec
  | FocalPointPlasticitySpec
  | ElasticitySpec
  | VectorFieldPolarizationSpec;

/** An energy of `lambda * (value - target)^2`. */
export interface Constraint {
  target: number;
  lambda: number;
}

/** `byType` wins over `all`. With neither, each cell's own target and lambda count. */
export interface ConstraintSpec {
  byType?: ByType<Constraint>;
  all?: Constraint;
}

export interface VolumeSpec extends ConstraintSpec {
  energy: 'Volume';
  /** Replaces the square, as a formula in `LambdaVolume`, `Volume` and `Vtarget`. */
  expression?: string;
}

export interface SurfaceSpec extends ConstraintSpec {
  energy: 'Surface';
  range?: RangeSpec;
  /** Multiplies the surface. Default 1. */
  scale?: number;
}

/** Which pairs of sites are in contact, and how much each counts. */
export interface ContactRange {
  range?: RangeSpec;
  weightByDistance?: boolean;
}

/** `Contact` acts between clusters and `ContactInternal` between the cells of one cluster. */
export interface ContactSpec extends ContactRange {
  energy: 'Contact' | 'ContactInternal';
  /** Symmetric; 0 for a pair that is not listed. */
  pairs: { types: [string, string]; value: number }[];
}

export const CHEMOTAXIS_FORMULAS = [
  'SimpleChemotaxisFormula',
  'SaturationChemotaxisFormula',
  'SaturationLinearChemotaxisFormula',
  'COMLogScaledChemotaxisFormula',
  'SaturationDifferenceChemotaxisFormula',
  'PowerChemotaxisFormula',
  'Log10DivisionFormula',
  'LogNatDivisionFormula',
  'Log10DifferenceFormula',
  'LogNatDifferenceFormula',
] as const;
export type ChemotaxisFormula = (typeof CHEMOTAXIS_FORMULAS)[number];

export interface ChemotaxisResponse {
  /** Positive to climb the gradient. */
  lambda: number;
  /** Default `'SimpleChemotaxisFormula'`. */
  formula?: ChemotaxisFormula;
  /** The formula's one constant: its saturation, its log scale or its power. */
  coefficient?: number;
  /** Respond only at an interface with these types. Default: with any. */
  towards?: string[];
  /** Do not respond at an interface within the cell's own cluster. */
  notWithinCluster?: boolean;
}

export interface ChemotaxisSpec {
  energy: 'Chemotaxis';
  /** Default `'merks'`. */
  algorithm?: 'merks' | 'regular' | 'reciprocated';
  fields: { name: string; byType?: ByType<ChemotaxisResponse> }[];
}

/** Cells drift against their vector. `byType` wins over `all`; with neither, each cell's own vector counts. */
export interface ExternalPotentialSpec {
  energy: 'ExternalPotential';
  /** Default `'pixel'`. */
  algorithm?: 'pixel' | 'centreOfMass';
  byType?: ByType<Point>;
  all?: Point;
}

export interface LengthConstraintSpec {
  energy: 'LengthConstraint';
  byType?: ByType<Constraint & { minorTarget?: number }>;
}

export interface ConnectivitySpec {
  energy: 'Connectivity';
}

export interface ConnectivityGlobalSpec {
  energy: 'ConnectivityGlobal';
  /** The types that may not break apart. */
  types?: string[];
  /** Guard only cells that are in one piece. Default true. */
  precheck?: boolean;
  /** Look only at the sites around a copy. */
  fast?: boolean;
}

/** Contact energy that follows from the densities of adhesion molecules. */
export interface AdhesionFlexSpec extends ContactRange {
  energy: 'AdhesionFlex';
  molecules: string[];
  densities?: { type: string; molecule: string; density: number }[];
  /** In `Molecule1` and `Molecule2`. */
  formula: string;
  /** Symmetric. */
  bindings: { molecules: [string, string]; value: number }[];
}

export interface LinkRule {
  types: [string, string];
  lambda?: number;
  targetDistance?: number;
  /** A longer link breaks. Default 100000. */
  maxDistance?: number;
  activationEnergy?: number;
  maxJunctions?: number;
}

export interface FocalPointPlasticitySpec {
  energy: 'FocalPointPlasticity';
  /** For links between clusters. */
  rules?: LinkRule[];
  /** For links within a cluster. */
  internalRules?: LinkRule[];
  maxLinksByType?: ByType<number>;
  maxInternalLinksByType?: ByType<number>;
  range?: RangeSpec;
  /** Take lambda and the target from each link, where scripts can change them. */
  local?: boolean;
}

export interface ElasticitySpec {
  energy: 'Elasticity';
  /** Cells of these types that touch at the start are linked for life. */
  types: string[];
  lambda?: number;
  targetLength?: number;
  /** A link this long or longer exerts nothing. */
  maxLength?: number;
  /** Take lambda and the target from each link. */
  local?: boolean;
}

export interface VectorFieldPolarizationSpec {
  energy: 'VectorFieldPolarization';
  /** The name of the vector field that it creates. */
  field: string;
  lambda: number;
}
