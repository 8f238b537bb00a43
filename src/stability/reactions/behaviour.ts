import { formatNumber } from '../../model/words.js';
import { swingGrows, type Behaviour, type Pace } from '../behaviour.js';
import { moreTimeSteps, NEAR_THE_LIMIT, partsNeeded } from '../fixes.js';
import type { Subject } from '../subject.js';
import { growsInEquation, judge, magnitude, ROUNDING, type Modes } from '../verdict.js';
import { feedbackBlock, type Matrix } from './eigenvalues.js';
import type { Jacobian } from './jacobian.js';

/** A solver's reaction terms, linearised at the sites where they are most extreme. */
export interface Linearisation {
  readonly jacobian: Jacobian;
  readonly samples: readonly Matrix[];
}

/** Linearises them at the state that lies this share of a call ahead. */
export type Lineariser = (ahead: number) => Linearisation;

/**
 * Forward Euler feeds every undamped oscillation a little. Up to these shares in an update that is an error, and no
 * blow-up: a linear one takes thousands of updates to show it, and a nonlinear one has moved on to other states.
 */
const SLOW_GAIN = { linear: 1e-3, nonlinear: 0.05 };

/** A fix leaves room for a nonlinear term to become this much stiffer. */
const ROOM_TO_STIFFEN = 2;

/** Adds reaction terms that all fields take together, in each update. */
export function withReactions(
  subjects: readonly Subject[],
  transports: readonly Behaviour[],
  linearise: Lineariser,
): Behaviour[] {
  const at = (linearisation: Linearisation): Behaviour[] =>
    subjects.map((subject, index) => withReaction(subject, index, transports, linearisation));
  const now = linearise(0);
  const present = at(now);
  if (now.jacobian.linear) return present;
  // On one side of a swing the slopes may be mild, so the state after the next update is judged too.
  const next = at(linearise(1 / transports[0].substeps));
  return present.map((own, index) => (swingGrows(next[index]) && !swingGrows(own) ? next[index] : own));
}

/**
 * Adds the reaction terms to the behaviour of one of a solver's fields. The slopes are frozen at each sample, and each
 * field's smoothest modes are taken together, as are its roughest.
 */
function withReaction(
  { field }: Subject,
  index: number,
  transports: readonly Behaviour[],
  { jacobian, samples }: Linearisation,
): Behaviour {
  const own = transports[index];
  const { substeps } = own;
  const blocks = samples.map((slopes) => ({ slopes, rows: feedbackBlock(slopes, index) }));
  const eigenvalues = (entry: (slope: number, row: number, column: number) => number): Modes['multipliers'] =>
    blocks.flatMap(({ slopes, rows }) =>
      jacobian.eigenvaluesOf(rows.map((row) => rows.map((column) => entry(slopes[row][column], row, column)))),
    );
  const stiffness = Math.max(0, ...eigenvalues((slope) => slope).map(magnitude));
  const dependsOnState = !jacobian.uniform;
  if (stiffness === 0) return { ...own, stiffness, dependsOnState };

  const [smooth, rough] = own.modes.multipliers.map((_, mode) =>
    eigenvalues((slope, row, column) => {
      return slope / substeps + (row === column ? transports[row].modes.multipliers[mode].real : 0);
    }),
  );
  const frozen = [...smooth, ...rough];
  const modes: Modes = {
    // Slopes that vary make no modes of their own, so growth at one site is not an amplification.
    multipliers: jacobian.uniform ? frozen : [...own.modes.multipliers, ...frozen.filter((m) => !growsInEquation(m))],
    exact: jacobian.uniform && blocks.every(({ rows }) => rows.every((row) => transports[row].modes.exact)),
    allowance: jacobian.linear ? SLOW_GAIN.linear : SLOW_GAIN.nonlinear,
    smoothest: Math.min(...smooth.map(({ real }) => real)),
  };
  const share = NEAR_THE_LIMIT / (jacobian.linear ? 1 : ROOM_TO_STIFFEN);
  const finer = own.pace?.finer ?? ((updates: number) => moreTimeSteps(field, updates));
  const fix = finer(substeps * partsNeeded(modes.multipliers, share));
  const rate = `its reaction has a stiffness of ${formatNumber(stiffness, 3)} per step${jacobian.linear ? '' : ' at present'}`;
  return {
    ...own,
    modes,
    stiffness,
    cause: `${rate}, which the count of substeps (${substeps}) ignores`,
    culprit: 'additionalTerm',
    advice: [...own.advice, ...oscillationAdvice(finer, modes, substeps)],
    dependsOnState,
    pace: own.pace && {
      ...own.pace,
      rates: { ...own.pace.rates, reaction: stiffness },
      growth: substeps * (Math.max(...smooth.map(({ real }) => real)) - 1),
      // A nonlinear oscillation has moved on before what it gains at one state can add up.
      falseGrowth: jacobian.linear ? substeps * Math.log(judge(modes).falseGrowth) : 0,
    },
    fixes: () => [fix],
  };
}

/** For an oscillation that forward Euler feeds, but slowly. */
function oscillationAdvice(finer: Pace['finer'], modes: Modes, substeps: number): string[] {
  const { verdict, falseGrowth } = judge(modes);
  if (verdict === 'unstable' || falseGrowth <= 1 + ROUNDING) return [];
  const gain = formatNumber(100 * (falseGrowth ** substeps - 1), 2);
  return [
    `Forward Euler adds ${gain}% to its oscillation in each step. For a tenth of that, ${finer(10 * substeps).description}.`,
  ];
}
