import type { SecretionSpec } from '../model/solvers.js';
import { formatNumber } from '../model/words.js';
import { percent, TOLERANCE } from './accuracy.js';
import type { Behaviour } from './behaviour.js';
import { censusOf } from './census.js';
import type { Subject } from './subject.js';
import { judge, real } from './verdict.js';

/** One type's uptake, which multiplies a disturbance by `1 − relative / parts` each time that it is applied. */
interface Taking {
  readonly type: string;
  readonly relative: number;
  readonly max: number;
  readonly parts: number;
  /** Whether more updates divide it further. */
  readonly followsUpdates: boolean;
}

/** The fastest uptake of a field in its own solver, for a whole call. */
export function fastestUptake({ field }: Subject): number {
  return Math.max(0, ...takings(field.secretion, 1, false).map(({ relative }) => relative));
}

/** Adds uptake, in the field's solver and in the Secretion plugin, to the behaviour of a solver that keeps its values. */
export function withUptake(subject: Subject, own: Behaviour): Behaviour {
  const { secreting, pace, substeps } = own;
  if (!secreting) return own;
  const { model, field } = subject;
  const inSweep = model.potts?.attemptsPerSite === 0 ? [] : (model.sweepSecretion ?? []);
  const { followsUpdates, time = 1 } = secreting;
  const all = [
    ...takings(field.secretion, secreting.parts / time, followsUpdates),
    ...inSweep.flatMap(({ field: name, secretion }) => (name === field.name ? takings(secretion, 1, false) : [])),
  ];
  if (all.length === 0) return own;

  const overdrawn = all.filter((taking) => shareOf(taking) > 1);
  const rated: Behaviour = {
    ...own,
    pace: pace && followsUpdates ? { ...pace, rates: { ...pace.rates, uptake: time * fastestUptake(subject) } } : pace,
    advice: [...own.advice, ...overdrawn.map(overdraftAdvice), ...stageAdvice(all, own)],
    dependsOnState: own.dependsOnState || overdrawn.length > 0,
  };
  if (judge(own.modes).verdict === 'unstable') return rated;

  // A smaller share only damps, so the multipliers without it are bounds.
  const [worst] = belowTheirCaps(overdrawn, subject).sort((a, b) => shareOf(b) - shareOf(a));
  if (!worst) return { ...rated, modes: { ...own.modes, exact: false } };
  const kept = 1 - shareOf(worst);
  const updates = worst.followsUpdates ? 1 : substeps;
  const flipped = own.modes.multipliers.map((multiplier) => real(kept * multiplier.real ** updates));
  const lowest = Math.min(...flipped.map((multiplier) => multiplier.real));
  const fix = worst.followsUpdates && pace?.finer(Math.ceil(2 * time * worst.relative));
  return {
    ...rated,
    // Uptake that flips a ripple which diffusion has flipped too is no growth of the equation.
    modes: {
      ...own.modes,
      multipliers: [...own.modes.multipliers, ...flipped.map((multiplier) => real(-Math.abs(multiplier.real)))],
      smoothest: Math.min(own.modes.smoothest ?? 1, lowest),
      exact: false,
    },
    cause:
      `the uptake of ${worst.type} takes ${formatNumber(shareOf(worst), 3)} times what a site holds in one update` +
      (fix ? '' : '; keep its `relative` at or under 1'),
    culprit: 'secretion',
    fixes: () => (fix ? [fix] : []),
  };
}

function takings({ uptake = {} }: SecretionSpec = {}, parts: number, followsUpdates: boolean): Taking[] {
  return Object.entries(uptake)
    .map(([type, { relative = 0, max = 0 }]) => ({ type, relative, max, parts, followsUpdates }))
    .filter(({ relative, max }) => relative > 0 && max > 0);
}

function shareOf({ relative, parts }: Taking): number {
  return relative / parts;
}

/** Uptake at its cap does not feed back. It counts once a site is no more than one update from falling under it. */
function belowTheirCaps(all: readonly Taking[], subject: Subject): Taking[] {
  if (all.length === 0) return [];
  const census = censusOf(subject);
  return all.filter(
    ({ type, relative, max, parts }) => (census.get(type)?.least ?? Infinity) < max / relative + max / parts,
  );
}

function overdraftAdvice({ type, relative, parts }: Taking): string {
  return (
    `${type} takes up more than a site holds (\`relative: ${relative}\`), which drives the field below ` +
    `zero. Keep that rate at or under ${formatNumber(parts)}.`
  );
}

/** A scheme of second order has only the first where it applies uptake after each of its stages. */
function stageAdvice(all: readonly Taking[], { pace, substeps }: Behaviour): string[] {
  const share = Math.max(0, ...all.filter(({ followsUpdates }) => followsUpdates).map(shareOf));
  if (pace?.order !== 2 || share <= TOLERANCE) return [];
  const finer = pace.finer(Math.ceil((substeps * share) / TOLERANCE));
  return [`Its uptake takes ${percent(share)} in one stage, and errs by as much. For accuracy, ${finer.description}.`];
}
