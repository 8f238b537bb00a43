import type { Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { formatNumber } from '../../model/words.js';
import { decayLengthAdvice, shortestDecayLength } from '../../stability/advice.js';
import type { Behaviour } from '../../stability/behaviour.js';
import { moreTimeSteps, pasted } from '../../stability/fixes.js';
import type { StabilityFix } from '../../stability/report.js';
import type { Stepping } from '../../stability/rounding/terms.js';
import { lossSpectrum } from '../../stability/spectrum/losses.js';
import type { Subject } from '../../stability/subject.js';
import { fastestUptake } from '../../stability/uptake.js';
import { real } from '../../stability/verdict.js';
import {
  forwardEulerBehaviour,
  forwardEulerStepping,
  secretingOf,
  smoothRates,
} from '../shared/explicit/forward-euler.js';
import { diffusionScheme, dividedTransport, type Scheme } from '../shared/explicit/scheme.js';
import { explicitWalls } from '../shared/explicit/walls.js';
import { timePlan, type TimePlan } from './time-plan.js';

/** The multiplier of Runge-Kutta-Legendre has a ripple for each stage, so it is sampled this often in each. */
const SAMPLES_PER_STAGE = 16;

/** The ripples shrink towards the middle, so the extremes lie among this many samples at each end. */
const END_SAMPLES = 64;

/** With steps that lose no more than this of any mode, Crank-Nicolson's lowest multiplier is -0.6. */
const MILD_LOSS = 8;

/** An implicit call is rounded once, but each of its solves stops short, by about this share of a rounding. */
const IMPLICIT_STEP = 1 / 16;

/** In substeps of forward Euler, as measured: a Legendre stage, the rest of such a step, and an implicit step. */
const COSTS = { stage: 1.3, blend: 3, solve: 1200 };

const WORTHWHILE_GAIN = 2;

export function behaviour(subject: Subject): Behaviour {
  const { solver, field, geometry, cellTypes } = subject;
  const scheme = diffusionScheme(solver, field, geometry, cellTypes);
  const plan = timePlan(field, scheme.substeps);
  if (plan) return { ...timeSchemeBehaviour(subject, scheme, plan), speedUp: speedUpOf(plan, scheme, true) };
  const offer = speedUpOf(timePlan({ ...field, timeScheme: 'RungeKuttaLegendre' }, scheme.substeps)!, scheme, false);
  return {
    ...forwardEulerBehaviour(subject, scheme, { hasTimeSchemes: true }),
    speedUp: offer.gain >= WORTHWHILE_GAIN && !field.thresholds ? offer : undefined,
  };
}

function speedUpOf(plan: TimePlan, { substeps }: Scheme, isInUse: boolean): NonNullable<Behaviour['speedUp']> {
  const cost = plan.scheme === 'RungeKuttaLegendre' ? COSTS.stage * plan.stages + COSTS.blend : COSTS.solve;
  return { timeScheme: plan.scheme, gain: substeps / (plan.steps * cost), isInUse };
}

export function stepping(solver: SolverSpec, field: FieldSpec, geometry: Geometry, cellTypes: CellTypes): Stepping {
  const scheme = diffusionScheme(solver, field, geometry, cellTypes);
  const plan = timePlan(field, scheme.substeps);
  if (!plan) return forwardEulerStepping(scheme);
  const drifts = plan.scheme === 'RungeKuttaLegendre';
  const substeps = drifts ? plan.steps * plan.reach : Math.ceil(plan.steps * IMPLICIT_STEP);
  const transport = dividedTransport(solver, field, geometry, cellTypes, { substeps, spacing: 1 });
  return { ...forwardEulerStepping({ ...scheme, substeps, transport }), drifts, dilutes: !drifts };
}

/** A stabilised or implicit scheme. It has the rates of forward Euler's `scheme`, and its own multiplier for each. */
function timeSchemeBehaviour(subject: Subject, scheme: Scheme, plan: TimePlan): Behaviour {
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

/** The one scheme that keeps the sign of every mode at any step. */
function backwardEuler({ timeSteps = 1 }: FieldSpec): StabilityFix {
  return pasted({ timeScheme: 'BackwardEuler', timeSteps }, 'damp the ripples, at first-order accuracy');
}
