import type { FieldStability, StabilityFix, Verdict, WallFlow } from './report.js';
import type { Modes } from './verdict.js';

/** What one kind of solver knows of a field. The verdict and the words around it are the same for all kinds. */
export interface Behaviour extends Pick<
  FieldStability,
  'substeps' | 'diffusionNumber' | 'limit' | 'stiffness' | 'speedUp'
> {
  readonly modes: Modes;
  /** Why the lowest multiplier is as low as it is, as a clause. It is told only if that is too low. */
  readonly cause: string;
  /** The setting to blame for it. */
  readonly culprit: string;
  /** Replaces the usual words for a verdict. */
  readonly words?: Partial<Record<Verdict, string>>;
  readonly advice: readonly string[];
  /** Whether the cells or the values have a say in the verdict. */
  readonly dependsOnState?: boolean;
  /** Whether a quick analysis has left out what would take long, and so proves nothing. */
  readonly deferred?: boolean;
  /** For a solver that takes time steps. */
  readonly pace?: Pace;
  /** For a solver that applies secretion and uptake as a change to the old values. */
  readonly secreting?: Secreting;
  /** Asked for only if the field is unstable, is marginal or swings. */
  fixes(): StabilityFix[];
  walls(): WallFlow[];
}

/** The name among a pace's rates of what the value walls take. */
export const WALL_LOSS = 'loss to walls';

/** The rates that a scheme's updates have to follow, each for a whole call. */
export interface Pace {
  /** The order in which its error falls with the length of an update. */
  readonly order: 1 | 2;
  /** By the name of each term, how fast it changes a smooth field. */
  readonly rates: Readonly<Record<string, number>>;
  /** How fast the equation makes the field grow, if it does. */
  readonly growth: number;
  /** How fast the scheme alone makes an oscillation grow. */
  readonly falseGrowth?: number;
  /** The same problem in at least this many updates. */
  readonly finer: (updates: number) => StabilityFix;
}

export interface Secreting {
  /** The equal parts in which a call's secretion is applied. Infinity where it is solved together with the field. */
  readonly parts: number;
  /** The time that a call covers, in the unit that the rates are given in. Default 1. */
  readonly time?: number;
  /** Whether more updates make more parts. */
  readonly followsUpdates: boolean;
  /** Whether all parts come before the rest of the call. If so, these are what that rest does. */
  readonly before?: { readonly diffusion: number; readonly decay: number };
}

export function swingGrows({ modes }: Behaviour): boolean {
  return (modes.smoothest ?? 0) < -1;
}
