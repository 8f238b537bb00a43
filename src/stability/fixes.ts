import { inCc3dml } from '../cc3dml/spelling.js';
import type { FieldSpec } from '../model/solvers.js';
import { counted, shown } from '../model/words.js';
import type { StabilityFix } from './report.js';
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

/** More time steps, in a solver that divides its rates among them by itself. */
export function moreTimeSteps({ timeScheme = 'ForwardEuler' }: FieldSpec, timeSteps: number): StabilityFix {
  return pasted({ timeScheme, timeSteps }, `take ${counted(timeSteps, 'substep')}`);
}

/** A fix that is some of a field's settings. `purpose` follows "to". */
export function pasted(settings: Partial<FieldSpec>, purpose: string): StabilityFix {
  const members = Object.entries(settings)
    .map(([key, value]) => `\`${key}: ${shown(value)}\``)
    .join(' and ');
  return {
    description: `put ${members} in its settings to ${purpose}`,
    tags: inCc3dml(members).split(' and '),
    settings,
  };
}
