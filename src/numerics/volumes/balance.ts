import type { Field } from '../../lattice/field.js';
import type { Grid } from '../../lattice/grid.js';
import type { Domain } from '../explicit/backend.js';
import type { Reaction, Sources } from '../explicit/update.js';

/** CompuCell3D's margin on what flows in from the neighbours, in the rate that limits a substep. */
export const MARGIN = 1.001;

/** What flows over the faces of each site: `own × c + Σ toward × neighbour + gain`. The arrays have the grid's layout. */
export interface Exchange {
  readonly own: Float64Array;
  /** One for each of {@link stepsOf}. */
  readonly toward: readonly Float64Array[];
  readonly gain: Float64Array;
}

/** The rate at which a field in double precision changes: its exchange and sources, and `multiplier × c + independent`. */
export interface Balance {
  readonly field: Field;
  readonly exchange: Exchange;
  readonly multiplier?: Reaction;
  readonly independent?: Reaction;
  /** Rates, and not amounts. Held values are the caller's concern. */
  readonly sources?: Sources;
  /** Where the result goes. */
  readonly rates: Float64Array;
}

export interface BalanceKernel {
  /**
   * Writes the rates, but for what crosses a periodic edge: beyond the lattice it sees the ghost sites, which hold 0.
   * It gives the largest `|own + multiplier| + MARGIN × Σ toward`, whose inverse is a stable time step.
   */
  measure(): number;
  /** Follows the rates for some time, and cuts the values off at 0. It gives the lowest one before that, or 0. */
  advance(time: number): number;
  dispose(): void;
}

export type BalanceBackend = (balance: Balance, domain: Domain) => Promise<BalanceKernel>;

/** The change of index over each face of a site: backwards and forwards along each axis that is not flat. */
export function stepsOf({ axes, stride }: Grid): number[] {
  return axes.flatMap((axis) => [-stride[axis], stride[axis]]);
}
