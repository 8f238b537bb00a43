import type { End } from '../lattice/boundary.js';
import type { Axis } from '../lattice/geometry.js';
import type { Precision } from '../lattice/precision.js';
import type { FieldSpec, SolverName, TimeScheme } from '../model/solvers.js';

/**
 * What the updates do to a disturbance. Each mode of it keeps its sign (`'monotone'`), or some flip their sign as they
 * fade (`'ringing'`), or flip and hardly fade (`'marginal'`), or grow where the equation has them fade (`'unstable'`).
 */
export type Verdict = 'monotone' | 'ringing' | 'marginal' | 'unstable';

/** What a field's scheme will do. */
export interface FieldStability {
  /** The field's name. */
  readonly name: string;
  /** The solver that it belongs to. */
  readonly solver: SolverName;
  /** The updates in each call of the solver. */
  readonly substeps: number;
  /** False only for the verdict `'unstable'`. Growth that the equation itself has does not count. */
  readonly stable: boolean;
  /** The largest magnitude by which one update multiplies any mode. */
  readonly amplification: number;
  /** The multiplier that lies furthest towards the negative side: that of the checkerboard, as a rule. */
  readonly lowestMultiplier: number;
  /** What its updates do to a ripple. */
  readonly verdict: Verdict;
  /** Whether the multipliers are exact. If not they are bounds, which hold wherever the cells go. */
  readonly exact: boolean;
  /** The verdict and its cause, in words. */
  readonly summary: string;
  /** The largest `D Δt / Δx²` of one update, for a scheme that has one. */
  readonly diffusionNumber?: number;
  /** The diffusion number up to which forward Euler is stable on this kind of lattice, without decay. */
  readonly limit?: number;
  /** The fastest rate of the reaction terms at the present state, for each step. */
  readonly stiffness?: number;
  /**
   * About how many times as fast its solver is with its time scheme as with forward Euler. For a field that names none,
   * the same for Runge-Kutta-Legendre, if that would halve the time.
   */
  readonly speedUp?: { readonly timeScheme: TimeScheme; readonly gain: number; readonly isInUse: boolean };
  /** For an unstable field: about how many steps until a checkerboard grows from rounding to the size of the field. */
  readonly stepsToShow?: number;
  /** For an unstable or marginal field: ways to solve the same problem stably. Each is enough alone. */
  readonly fixes: readonly StabilityFix[];
  /** What each end of each axis does. */
  readonly walls: readonly WallFlow[];
  /** Notes on cost, on the size of the sites, and on steps that are too long to be accurate. */
  readonly advice: readonly string[];
  /** The precision of its next step. Unless the model names one, single may yet turn double as its values change. */
  readonly precision: Precision;
  /** The term that single precision loses to rounding, in words, if there is one. */
  readonly lostInSingle?: string;
}

/** A field's report with each of its sentences put through `word`. */
export function reworded(field: FieldStability, word: (sentence: string) => string): FieldStability {
  return {
    ...field,
    summary: word(field.summary),
    fixes: field.fixes.map((fix) => ({ ...fix, description: word(fix.description) })),
    walls: field.walls.map((wall) => ({ ...wall, description: word(wall.description) })),
    advice: field.advice.map(word),
    lostInSingle: field.lostInSingle && word(field.lostInSingle),
  };
}

/** What follows from the scheme, whatever the precision. */
export type SchemeStability = Omit<FieldStability, 'precision' | 'lostInSingle'>;

export interface StabilityFix {
  /** What to do, in the form in which the model was written. */
  readonly description: string;
  /** To paste into the field's `<DiffusionData>`, in place of any tags of the same names. */
  readonly tags: readonly string[];
  /** The same change for a model that is written as an object. */
  readonly settings: Partial<FieldSpec>;
  /** The solver to switch to, if that is the fix. */
  readonly solver?: SolverName;
}

/** What passes one end of an axis. */
export interface WallFlow {
  /** The axis that it closes. */
  readonly axis: Axis;
  /** The end of that axis. */
  readonly end: End;
  /** What the wall does, in words. */
  readonly description: string;
  /** What enters through the whole wall in a step; negative if it leaves. Absent if it needs values that are not known. */
  readonly inflow?: number;
}
