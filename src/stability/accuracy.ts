// Steps that are stable, and yet too long to follow the equation.

import { counted, formatNumber, listed } from '../model/words.js';
import type { Behaviour, Pace } from './behaviour.js';
import { sharpnessOf } from './sharpness.js';
import { callsPerStep, type Subject } from './subject.js';
import { judge } from './verdict.js';

/** The error, as a share of the field, from which there is advice. */
export const TOLERANCE = 0.02;

/** By order, the largest change in one update that errs by 1% for each factor of e. */
const LONGEST_UPDATE = { 1: TOLERANCE, 2: 0.3 };

/** The first steps, in which a sharp start may ring unremarked. */
const TRANSIENT = 16;

/** A spreading pulse is off by about 2 / the updates that it has had, so this many in each call do after the first steps. */
const UPDATES_FOR_A_PULSE = 6;

/** A model that names fewer steps may well be run for this many. */
export const USUAL_STEPS = 100;

/** The factors of e between the least and the greatest values that biology has. */
const WIDEST_GROWTH = 40;

/** How a field's growth goes wrong. */
export interface Growth {
  /** In each call. */
  readonly rate: number;
  /** The logarithm of the factor by which the field goes wrong while it grows by e. */
  readonly error: number;
  readonly fix: string;
}

export function accuracyAdvice(subject: Subject, behaviour: Behaviour): string[] {
  const { pace, modes, substeps } = behaviour;
  if (!pace || judge(modes).verdict === 'unstable') return [];
  const tooLong =
    rateAdvice(pace, substeps) ?? growthAdvice(subject, pace, substeps) ?? sharpnessAdvice(subject, behaviour, pace);
  return [tooLong, ringingAdvice(behaviour, pace)].filter((note) => note !== undefined);
}

/** The share of the most lasting ripple that is left after the first steps. */
export function lingeringShare({ modes, substeps }: Behaviour): number {
  return Math.max(0, -judge(modes).lowestMultiplier) ** (TRANSIENT * substeps);
}

export function growthOf({ pace, substeps, modes }: Behaviour): Growth | undefined {
  if (!pace || judge(modes).verdict === 'unstable') return undefined;
  const { growth, falseGrowth = 0 } = pace;
  const error = errorForEachE(pace, growth / substeps);
  const [rate, share] = falseGrowth > growth * error ? [falseGrowth, 1] : [growth, error];
  return rate > 0 ? { rate, error: share, fix: pace.finer(10 * substeps).description } : undefined;
}

function errorForEachE({ order }: Pace, change: number): number {
  if (change <= 0) return 0;
  return order === 1 ? change / Math.log1p(change) - 1 : change ** 2 / 10;
}

function rateAdvice(pace: Pace, substeps: number): string | undefined {
  const rates = Object.entries(pace.rates);
  const total = rates.reduce((sum, [, rate]) => sum + rate, 0);
  const needed = Math.ceil(total / LONGEST_UPDATE[pace.order] - 1e-9);
  if (needed <= substeps) return undefined;
  const terms = rates.filter(([, rate]) => rate > total / 10).map(([term]) => term);
  return (
    `Its ${listed(terms)} change${terms.length > 1 ? '' : 's'} it by ${percent(total / substeps)} in one update. ` +
    `For accuracy, ${pace.finer(needed).description}.`
  );
}

/** Decay forgets its errors, but growth compounds them. */
function growthAdvice(subject: Subject, pace: Pace, substeps: number): string | undefined {
  const steps = Math.max(subject.model.steps ?? 0, USUAL_STEPS);
  const factorsOfE = Math.min(pace.growth * steps * callsPerStep(subject), WIDEST_GROWTH);
  const error = factorsOfE * errorForEachE(pace, pace.growth / substeps);
  if (!(error > TOLERANCE / 2)) return undefined;
  const finer = pace.finer(Math.ceil(substeps * (error / (TOLERANCE / 2)) ** (1 / pace.order)));
  return (
    `While it grows, the errors of its updates add up: to as much as ${percent(error)} in ${counted(steps, 'step')}. ` +
    `For accuracy, ${finer.description}.`
  );
}

function sharpnessAdvice(
  subject: Subject,
  { substeps, diffusionNumber = 0 }: Behaviour,
  pace: Pace,
): string | undefined {
  if (pace.order > 1 || substeps >= UPDATES_FOR_A_PULSE || diffusionNumber * sharpnessOf(subject) <= TOLERANCE)
    return undefined;
  return (
    `Its sharpest feature changes by over ${percent(TOLERANCE)} of its size in one update, and can be a few percent off until ` +
    `it has spread. For accuracy, ${pace.finer(UPDATES_FOR_A_PULSE).description}.`
  );
}

function ringingAdvice(behaviour: Behaviour, pace: Pace): string | undefined {
  const left = lingeringShare(behaviour);
  if (left <= TOLERANCE || judge(behaviour.modes).verdict !== 'ringing') return undefined;
  return (
    `${percent(left)} of the ripple that a sharp edge makes is left after ${TRANSIENT} calls. If it has such edges, ` +
    `${pace.finer(2 * behaviour.substeps).description}.`
  );
}

export function percent(share: number): string {
  return `${formatNumber(100 * share, 3)}%`;
}
