import { optsOutOfEuler, type FieldSpec } from '../../model/solvers.js';
import { implicitAmplification } from '../../numerics/time/implicit.js';
import { legendreAmplification, legendreStep, type LegendreStep } from '../../numerics/time/legendre.js';

interface Plan {
  /** The time steps in each call. */
  readonly steps: number;
  /** The passes of the stencil in each time step, or 1 for a linear solve. */
  readonly stages: number;
  /** What one time step multiplies a mode by that would grow as `exp(rate)` over a whole call. */
  amplification(rate: number): number;
}

export interface LegendrePlan extends Plan, LegendreStep {
  readonly scheme: 'RungeKuttaLegendre';
}

export interface ImplicitPlan extends Plan {
  readonly scheme: keyof typeof IMPLICITNESS;
  readonly implicitness: number;
}

/** How a field that has opted out of forward Euler gets through one call. */
export type TimePlan = LegendrePlan | ImplicitPlan;

export const IMPLICITNESS = { BackwardEuler: 1, CrankNicolson: 0.5 } as const;

/** A field's plan, or nothing under forward Euler. `eulerSubsteps` is what that would take for a call. */
export function timePlan(field: FieldSpec, eulerSubsteps: number): TimePlan | undefined {
  if (!optsOutOfEuler(field)) return undefined;
  const { timeScheme: scheme, timeSteps: steps = 1 } = field;
  if (scheme === 'RungeKuttaLegendre') {
    // Forward Euler's count overlooks uptake, but a stage must not take more than there is.
    const uptakes = Object.values(field.secretion?.uptake ?? {}).map(({ relative = 0 }) => relative);
    const step = legendreStep(Math.max(eulerSubsteps, ...uptakes) / steps);
    return { scheme, steps, ...step, amplification: (rate) => legendreAmplification(step, rate / steps) };
  }
  const implicitness = IMPLICITNESS[scheme];
  const amplification = (rate: number): number => implicitAmplification(implicitness, rate / steps);
  return { scheme, steps, stages: 1, implicitness, amplification };
}
