import { takesGivenSteps } from '../../model/solver-families.js';
import { formatNumber } from '../../model/words.js';
import type { Scheme } from '../../solvers/explicit/scheme.js';
import { decayLengthAdvice, shortestDecayLength, substepAdvice } from '../advice.js';
import { automaticSubsteps, moreTimeSteps, partsNeeded, shorterUpdates } from '../fixes.js';
import type { StabilityFix } from '../report.js';
import { unboundedEigenvalue } from '../spectrum/laplacian.js';
import { lossSpectrum } from '../spectrum/losses.js';
import type { Subject } from '../subject.js';
import { real, ROUNDING } from '../verdict.js';
import { explicitWalls } from '../walls/explicit-walls.js';
import type { Behaviour, Pace, Secreting } from './behaviour.js';

/** Diffusion and decay by forward Euler, which multiplies each mode by 1 less its loss. */
export function forwardEulerBehaviour(subject: Subject, scheme: Scheme): Behaviour {
  const { geometry, field, solver } = subject;
  const { substeps, transport } = scheme;
  const { low, high, exact } = lossSpectrum(transport, subject);
  const eigenvalue = unboundedEigenvalue(geometry, transport);
  const [diffusionNumber, decay] = [Math.max(...transport.diffusion), Math.max(...transport.decay)];
  const unboundedLoss = Math.max(...transport.diffusion.map((spread, id) => eigenvalue * spread + transport.decay[id]));
  const limit = 2 / eigenvalue;
  const automatic = !takesGivenSteps(solver);

  const fixes = (): StabilityFix[] => {
    const parts = partsNeeded([real(1 - Math.max(high, unboundedLoss))]);
    if (automatic) return [moreTimeSteps(field, substeps * parts)];
    return [shorterUpdates(field, parts), ...automaticSubsteps(subject)];
  };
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
    advice: [...substepAdvice(subject, substeps), ...decayLengthAdvice(shortestDecayLength(transport))],
    pace: {
      order: 1,
      rates: smoothRates(scheme, low),
      growth: -low * substeps,
      finer: (updates) =>
        automatic ? moreTimeSteps(field, updates) : shorterUpdates(field, Math.ceil(updates / substeps)),
    },
    secreting: secretingOf(scheme, substeps),
    fixes,
    walls: () => explicitWalls(subject, scheme),
  };
}

/** What changes even the smoothest field in a call. `low` is that field's loss in an update of the scheme. */
export function smoothRates({ substeps, transport }: Scheme, low: number): Pace['rates'] {
  const { decay } = transport;
  return { decay: substeps * Math.max(...decay.map(Math.abs)), 'loss to walls': substeps * (low - Math.min(...decay)) };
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
