import { formatNumber } from '../../../model/words.js';
import { decayLengthAdvice, shortestDecayLength, substepAdvice } from '../../../stability/advice.js';
import { WALL_LOSS, type Behaviour, type Pace, type Secreting } from '../../../stability/behaviour.js';
import { moreTimeSteps, partsNeeded } from '../../../stability/fixes.js';
import type { Stepping } from '../../../stability/rounding/terms.js';
import { unboundedEigenvalue } from '../../../stability/spectrum/laplacian.js';
import { lossSpectrum } from '../../../stability/spectrum/losses.js';
import type { Subject } from '../../../stability/subject.js';
import { real, ROUNDING } from '../../../stability/verdict.js';
import type { Scheme } from './scheme.js';
import { explicitWalls } from './walls.js';

interface Remedies {
  /** By default, more `timeSteps`. */
  readonly finer?: Pace['finer'];
  readonly hasTimeSchemes?: boolean;
}

/** Diffusion and decay by forward Euler, which multiplies each mode by 1 less its loss. */
export function forwardEulerBehaviour(subject: Subject, scheme: Scheme, remedies: Remedies = {}): Behaviour {
  const { geometry, field } = subject;
  const { finer = (updates: number) => moreTimeSteps(field, updates), hasTimeSchemes = false } = remedies;
  const { substeps, transport } = scheme;
  const { low, high, exact } = lossSpectrum(transport, subject);
  const eigenvalue = unboundedEigenvalue(geometry, transport);
  const [diffusionNumber, decay] = [Math.max(...transport.diffusion), Math.max(...transport.decay)];
  const unboundedLoss = Math.max(...transport.diffusion.map((spread, id) => eigenvalue * spread + transport.decay[id]));
  const limit = 2 / eigenvalue;
  return {
    substeps,
    diffusionNumber,
    limit,
    modes: {
      multipliers: [real(1 - low), real(1 - high)],
      exact,
      smoothest: 1 - decay,
      atLimit: unboundedLoss >= 2 - ROUNDING,
    },
    cause: causeOf(diffusionNumber, limit, decay),
    culprit: decay > 1 ? 'decay' : 'diffusion',
    advice: [...substepAdvice(substeps, hasTimeSchemes), ...decayLengthAdvice(shortestDecayLength(transport))],
    pace: {
      order: 1,
      rates: smoothRates(scheme, low),
      growth: -low * substeps,
      finer,
    },
    secreting: secretingOf(scheme, substeps),
    fixes: () => [finer(substeps * partsNeeded([real(1 - Math.max(high, unboundedLoss))]))],
    walls: () => explicitWalls(subject, scheme),
  };
}

export function forwardEulerStepping({ substeps, transport, secretion }: Scheme): Stepping {
  return { updates: substeps, transport, secretions: secretion === 'whole' ? Math.sqrt(substeps) : substeps };
}

/** What changes even the smoothest field in a call. `low` is that field's loss in an update of the scheme. */
export function smoothRates({ substeps, transport }: Scheme, low: number): Pace['rates'] {
  const { decay } = transport;
  return { decay: substeps * Math.max(...decay.map(Math.abs)), [WALL_LOSS]: substeps * (low - Math.min(...decay)) };
}

/** `parts` are those in which secretion is applied, unless the scheme takes it whole. */
export function secretingOf({ substeps, transport, secretion }: Scheme, parts: number): Secreting {
  const [diffusion, decay] = [transport.diffusion, transport.decay].map((table) => substeps * Math.max(...table));
  const followsUpdates = secretion !== 'whole';
  return {
    parts: followsUpdates ? parts : 1,
    followsUpdates,
    before: secretion === 'spread' ? undefined : { diffusion, decay },
  };
}

function causeOf(diffusionNumber: number, limit: number, decay: number): string {
  if (decay > 1 && (decay >= 2 || diffusionNumber < limit * (1 - decay / 2)))
    return `it decays by ${formatNumber(decay, 3)} in each update, and the limit is 2`;
  const lowered = formatNumber(limit * (1 - decay / 2));
  const withDecay = lowered === formatNumber(limit) ? '' : `, or ${lowered} with its decay`;
  return `its diffusion number is ${formatNumber(diffusionNumber)} and the limit on this lattice is ${formatNumber(limit)}${withDecay}`;
}
