import type { Axis, Geometry, LatticeType, Point } from '../lattice/geometry.js';
import type { CellTypeSpec } from './cell-types.js';
import type { PottsSpec } from './potts.js';
import type { SolverSpec, SweepSecretionSpec } from './solvers.js';

// The lists of energies and of initializers each add their own member to this interface.

/** Everything that defines a simulation, as plain data that survives JSON. CC3DML is read into this type. */
export interface Model {
  /** Sites along each axis. Give a flat axis one site. */
  dim: Point;
  /** Default `'square'`. */
  latticeType?: LatticeType;
  /** The axes on which cells wrap around, and by default the fields of the explicit solvers too. */
  periodic?: Axis[];
  /** The length of a whole run in Monte Carlo steps. Default 0. */
  steps?: number;
  /** Without one, a seed is drawn and recorded. */
  seed?: number;
  /** The most threads to use. Default 1. */
  threads?: number;
  /** A bare name takes the smallest free id. `Medium`, with id 0, is always present. */
  cellTypes?: (string | CellTypeSpec)[];
  /** How copies are drawn and accepted. */
  potts?: PottsSpec;
  /** They run after each sweep, in this order. */
  solvers?: SolverSpec[];
  /** Secretion that happens in the middle of each sweep, apart from any solver's own. */
  sweepSecretion?: SweepSecretionSpec[];
  /** Arrays for scripts, which no solver touches. */
  extraFields?: ExtraFieldSpec[];
}

export interface ExtraFieldSpec {
  /** What scripts call it. */
  name: string;
  /** Whether each site holds a number or a vector. */
  kind: 'scalar' | 'vector';
}

export function geometryOf({ dim, latticeType = 'square', periodic = [] }: Model): Geometry {
  const wraps = (axis: Axis): boolean => dim[axis] > 1 && periodic.includes(axis);
  return { dim, latticeType, periodic: { x: wraps('x'), y: wraps('y'), z: wraps('z') } };
}
