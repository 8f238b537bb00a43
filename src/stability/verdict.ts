import { formatNumber, significant } from '../model/words.js';
import type { Verdict } from './report.js';

/** What one update multiplies a mode by. Only reactions between fields give it an imaginary part. */
export interface Multiplier {
  readonly real: number;
  readonly imaginary: number;
}

/** The multipliers of an update that lie furthest out. All others lie between them. */
export interface Modes {
  readonly multipliers: readonly Multiplier[];
  readonly exact: boolean;
  /** Whether the update would be unstable, or only just stable, on a lattice with no edges. */
  readonly atLimit?: boolean;
  /** The growth of an oscillation, in one update, that does not count as instability. */
  readonly allowance?: number;
  /** The lowest multiplier of a smooth disturbance. Where it is negative, whole regions swing from update to update. */
  readonly smoothest?: number;
  /** Whether a swing is known to last, held at some size by a term that saturates. */
  readonly sustained?: boolean;
}

export interface Judgement {
  readonly verdict: Verdict;
  readonly amplification: number;
  readonly lowestMultiplier: number;
  /** The largest amplification among the modes that the equation itself does not make grow. */
  readonly falseGrowth: number;
}

/** Coefficients are held in single precision, so a multiplier is no surer than this. */
export const ROUNDING = 1e-6;

/** A mode that flips its sign and keeps more than this of its size takes hundreds of updates to fade. */
const LINGERING = 0.99;

export function real(value: number): Multiplier {
  return { real: value, imaginary: 0 };
}

export function magnitude({ real, imaginary }: Multiplier): number {
  return Math.hypot(real, imaginary);
}

/** A multiplier is about 1 + Δt × the equation's rate, so the equation's own growth has a real part above 1. */
export function growsInEquation({ real }: Multiplier): boolean {
  return real > 1 + Number.EPSILON;
}

export function judge({ multipliers, atLimit = false, allowance = 0, sustained }: Modes): Judgement {
  const fading = multipliers.filter((multiplier) => !growsInEquation(multiplier));
  const lowestMultiplier = Math.min(...multipliers.map(({ real }) => real));
  const grows = (multiplier: Multiplier): boolean =>
    magnitude(multiplier) > 1 + ROUNDING + (multiplier.real > 0 ? allowance : 0);

  let verdict: Verdict = 'monotone';
  if (sustained || fading.some(grows)) verdict = 'unstable';
  else if (lowestMultiplier < -ROUNDING) verdict = atLimit || lowestMultiplier < -LINGERING ? 'marginal' : 'ringing';
  return {
    verdict,
    // So that a mode which persists reads 1, and not 1.0000000000000036.
    amplification: significant(Math.max(...multipliers.map(magnitude)), 12),
    lowestMultiplier,
    falseGrowth: Math.max(0, ...fading.map(magnitude)),
  };
}

/** A multiplier, with digits enough to tell it from 1. */
export function formatMultiplier(value: number): string {
  const gap = Math.abs(Math.abs(value) - 1);
  return formatNumber(value, Math.min(7, Math.max(4, 2 - Math.floor(Math.log10(gap)))));
}
