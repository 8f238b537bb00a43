import type { Field } from '../../lattice/field.js';
import { FLOAT_ARRAYS } from '../../lattice/precision.js';
import type { FieldSpec, SecretionSpec, SolverSpec } from '../../model/solvers.js';
import type { Program } from '../../numerics/explicit/backend.js';
import type { Recurrence, Transport } from '../../numerics/explicit/update.js';
import { referenceBlend, wasmBlend } from '../../numerics/time/blend.js';
import { ImplicitStepper } from '../../numerics/time/implicit.js';
import { stageTime, stageWeight } from '../../numerics/time/legendre.js';
import { Workspace } from '../../numerics/workspace.js';
import { dividedTransport } from '../shared/explicit/scheme.js';
import { createProgram, createSecretion, domainOf } from '../shared/program.js';
import { Secretions } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import type { ImplicitPlan, LegendrePlan } from './time-plan.js';

/** The equation that a scheme advances. */
export interface Equation {
  readonly field: Field;
  readonly secretion?: SecretionSpec;
  /** The diffusion and decay of one of a call's equal parts. */
  transport(parts: number): Transport;
}

/** Secretion that is not spread over the time steps is left out, and has to come first. */
export function equationOf(
  solver: SolverSpec,
  spec: FieldSpec,
  field: Field,
  { grid, cellTypes }: SolverContext,
): Equation {
  return {
    field,
    secretion: solver.scaleSecretion === false ? undefined : spec.secretion,
    transport: (substeps) => dividedTransport(solver, spec, grid, cellTypes, { substeps, spacing: 1 }),
  };
}

/** Each stage is the solver's own forward Euler substep, so the walls, coefficients and secretion are the same. */
export async function legendreProgram(
  plan: LegendrePlan,
  equation: Equation,
  context: SolverContext,
): Promise<Program> {
  const { field, secretion } = equation;
  const parts = plan.steps * plan.reach;
  const hold = await createSecretion({ constantConcentration: secretion?.constantConcentration }, field, context);
  const stages = await createProgram(context, (secretions) => {
    const update = { field, transport: equation.transport(parts), sources: secretions.sources(secretion, parts) };
    const recurrence: Recurrence = {
      weight: (substep) => stageWeight(substep + 1),
      time: (substep) => stageTime(plan, substep),
    };
    return [{ updates: [update], repeats: plan.stages, recurrence }];
  });
  const blend = context.backend === 'js' ? referenceBlend : await wasmBlend(context.arena, field.precision);
  const workspace = new Workspace(context.arena);
  const start = workspace.allocate(FLOAT_ARRAYS[field.precision], context.grid.length);

  function step(): void {
    start.set(field.values);
    void stages.run();
    blend(start, field.values, plan.share);
  }

  return {
    run() {
      // The result is a blend with the start, so a held site must have its value already there.
      void hold.run();
      for (let done = 0; done < plan.steps; done++) context.clock.within(done / plan.steps, 1 / plan.steps, step);
    },
    dispose: () => [hold, stages, workspace].forEach((part) => part.dispose()),
  };
}

export function implicitProgram(plan: ImplicitPlan, equation: Equation, context: SolverContext): Program {
  const { field, secretion } = equation;
  const secretions = new Secretions(context);
  const sources = secretions.sources(secretion, plan.steps) ?? {};
  const stepper = new ImplicitStepper(domainOf(context), equation.transport(plan.steps), sources, plan.implicitness);
  return {
    run() {
      if (stepper.advance(field.values, plan.steps)) return;
      const fix = context.inOwnForm('raise `timeSteps`, or use RungeKuttaLegendre');
      throw new Error(`the ${plan.scheme} step of field ${field.name} did not converge; ${fix}`);
    },
    dispose: () => secretions.dispose(),
  };
}
