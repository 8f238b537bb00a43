import { formatNumber } from '../../model/words.js';
import type { Scheme } from '../../solvers/explicit/scheme.js';
import type { TimePlan } from '../../solvers/time-schemes/plan.js';
import { decayLengthAdvice, shortestDecayLength } from '../advice.js';
import { backwardEuler, moreTimeSteps } from '../fixes.js';
import { lossSpectrum } from '../spectrum/losses.js';
import type { Subject } from '../subject.js';
import { real } from '../verdict.js';
import { explicitWalls } from '../walls/explicit-walls.js';
import type { Behaviour } from './behaviour.js';
import { secretingOf, smoothRates } from './forward-euler.js';
import { fastestUptake } from './uptake.js';

/** The multiplier of Runge-Kutta-Legendre has a ripple for each stage, so it is sampled this often in each. */
const SAMPLES_PER_STAGE = 16;

/** The ripples shrink towards the middle, so the extremes lie among this many samples at each end. */
const END_SAMPLES = 64;

/** With steps that lose no more than this of any mode, Crank-Nicolson's lowest multiplier is -0.6. */
const MILD_LOSS = 8;

/** A stabilised or implicit scheme. It has the rates of forward Euler's `scheme`, and its own multiplier for each. */
export function timeSchemeBehaviour(subject: Subject, scheme: Scheme, plan: TimePlan): Behaviour {
  const { low, high: transported, exact } = lossSpectrum(scheme.transport, subject);
  const secreting = secretingOf(scheme, 'reach' in plan ? plan.steps * plan.reach : Infinity);
  const uptake = secreting.parts === Infinity ? fastestUptake(subject) : 0;
  const high = transported + uptake / scheme.substeps;
  const rates = smoothRates(scheme, low);
  const count = SAMPLES_PER_STAGE * plan.stages;
  const nearEnd = Array.from({ length: Math.min(count + 1, END_SAMPLES) }, (_, i) => i);
  const multipliers = [...nearEnd, ...nearEnd.map((i) => count - i)].map((i) => {
    const loss = low + ((high - low) * (1 - Math.cos((Math.PI * i) / count))) / 2;
    return plan.amplification(-loss * scheme.substeps);
  });
  const [lowest, highest] = [Math.min(...multipliers), Math.max(...multipliers)];
  const diffusionNumber = (Math.max(...scheme.transport.diffusion) * scheme.substeps) / plan.steps;
  const smoothest = plan.amplification(-rates.decay - uptake);
  return {
    substeps: plan.steps,
    diffusionNumber,
    // A peak between the ends need not be at one of the lattice's modes.
    modes: { multipliers: [real(highest), real(lowest)], exact: exact && highest === multipliers[0], smoothest },
    cause: `${plan.scheme} hardly damps ${smoothest < 0 ? `a loss of ${formatNumber((rates.decay + uptake) / plan.steps)} in each of its steps` : `at a diffusion number of ${formatNumber(diffusionNumber)}`}`,
    culprit: 'timeScheme',
    advice: decayLengthAdvice(shortestDecayLength(scheme.transport)),
    pace: {
      order: plan.scheme === 'BackwardEuler' ? 1 : 2,
      rates,
      growth: -low * scheme.substeps,
      finer: (updates) => moreTimeSteps(subject.field, updates),
    },
    secreting,
    fixes: () => [
      backwardEuler(subject.field),
      moreTimeSteps(subject.field, Math.ceil((high * scheme.substeps) / MILD_LOSS)),
    ],
    walls: () => explicitWalls(subject, scheme),
  };
}
