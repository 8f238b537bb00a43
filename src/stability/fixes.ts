import { solverTag, tagFor, timeSchemeTag } from '../cc3dml/spelling.js';
import { DIFFUSION_FE } from '../model/solver-families.js';
import type { FieldSpec, SolverName } from '../model/solvers.js';
import { counted, significant } from '../model/words.js';
import type { StabilityFix } from './report.js';
import type { Subject } from './subject.js';
import { growsInEquation, ROUNDING, type Multiplier } from './verdict.js';

/** How near the limit a fix goes. It is the margin that DiffusionSolverFE keeps: 0.23 of 0.25. */
export const NEAR_THE_LIMIT = 0.92;

/** In radians. An oscillation that turns this far in an update gains 0.005% from it. */
const SMALL_TURN = 0.01;

/** The equal parts into which a forward Euler update must be cut to use no more than a share of its stable range. */
export function partsNeeded(multipliers: readonly Multiplier[], share = NEAR_THE_LIMIT): number {
  const needs = multipliers
    .filter((multiplier) => !growsInEquation(multiplier))
    .map(({ real, imaginary }) => {
      // |1 + z/n| ≤ 1. No n gives that for an undamped oscillation, whose growth can only be made slow.
      const size = Math.hypot(real - 1, imaginary);
      return size && Math.min(size ** 2 / (2 * Math.abs(1 - real) * share), size / SMALL_TURN);
    });
  return Math.max(2, Math.ceil(Math.max(...needs) - ROUNDING));
}

/** More updates, each shorter, so that a call covers the same time. */
export function shorterUpdates({ deltaT = 1, extraTimesPerMcs = 0 }: FieldSpec, parts: number): StabilityFix {
  const updates = parts * (1 + extraTimesPerMcs);
  const settings = { deltaT: significant(deltaT / parts, 9), extraTimesPerMcs: updates - 1 };
  const tags = [tagFor('deltaT', settings.deltaT), tagFor('extraTimesPerMcs', updates - 1)];
  return pasted(tags, settings, `cover the same time in ${counted(updates, 'update')}`);
}

/** More time steps, in a solver that divides its rates among them by itself. */
export function moreTimeSteps({ timeScheme = 'ForwardEuler' }: FieldSpec, timeSteps: number): StabilityFix {
  const tag = timeSchemeTag(timeScheme, timeSteps);
  return pasted([tag], { timeScheme, timeSteps }, `take ${counted(timeSteps, 'substep')}`);
}

/** The switch to the solver that picks its own substeps, if it would read every field's settings as they are meant. */
export function automaticSubsteps({ model, solver }: Subject): StabilityFix[] {
  const replacement: SolverName = 'DiffusionSolverFE';
  const meansTheSame = (field: FieldSpec): boolean =>
    (field.deltaT ?? 1) * (1 + (field.extraTimesPerMcs ?? 0)) === 1 &&
    (field.deltaX ?? 1) === 1 &&
    !(field.coupling?.length || field.diffusionByType || field.decayByType) &&
    !(solver.solver === 'FastDiffusionSolver2DFE' && (field.doNotDiffuseTo?.length || field.thresholds));
  const taken = model.solvers?.some((other) => DIFFUSION_FE.includes(other.solver));
  if (taken || solver.callsInSweep || !solver.fields.every(meansTheSame)) return [];
  const description = `switch to ${solverTag(replacement)}, which picks its own substeps`;
  return [{ description, tags: [], settings: {}, solver: replacement }];
}

/** The one scheme that keeps the sign of every mode at any step. */
export function backwardEuler({ timeSteps = 1 }: FieldSpec): StabilityFix {
  const tag = timeSchemeTag('BackwardEuler', timeSteps);
  return pasted([tag], { timeScheme: 'BackwardEuler' }, 'damp the ripples, at first-order accuracy');
}

export function longTimeLimit(): StabilityFix {
  return pasted([tagFor('longTimeLimit')], { longTimeLimit: true }, 'solve for the field and its sources together');
}

function pasted(tags: string[], settings: Partial<FieldSpec>, purpose: string): StabilityFix {
  return { description: `put ${tags.join(' and ')} in its ${tagFor('diffusionData')} to ${purpose}`, tags, settings };
}
