import type { Field } from '../../lattice/field.js';
import { optsOutOfEuler, type FieldSpec, type SolverSpec } from '../../model/solvers.js';
import type { Program } from '../../numerics/explicit/backend.js';
import { boundsScan } from '../shared/bounds-scan.js';
import type { Plan } from '../shared/explicit/explicit-solver.js';
import { diffusionScheme } from '../shared/explicit/scheme.js';
import { createSecretion } from '../shared/program.js';
import type { SolverContext, SolverFactory } from '../solver.js';
import { equationOf, implicitProgram, legendreProgram } from './steppers.js';
import { timePlan } from './time-plan.js';

/** A solver of independent fields, in which each may name its own time scheme. `plan` gets those that do not. */
export function withTimeSchemes(plan: Plan, solverOf: (plan: Plan) => SolverFactory): SolverFactory {
  const eulerSolver = solverOf((spec, context, secretions) => {
    const stays = (_: unknown, index: number): boolean => !optsOutOfEuler(spec.fields[index]);
    const fields = context.fields.filter(stays);
    return plan({ ...spec, fields: spec.fields.filter(stays) }, { ...context, fields }, secretions);
  });

  return async (spec, context) => {
    const euler = await eulerSolver(spec, context);
    const programs: Program[] = [];
    for (const [index, settings] of spec.fields.entries()) {
      programs.push(...(await programsOf(spec, settings, context.fields[index], context)));
    }
    if (programs.length === 0) return euler;
    return {
      ...euler,
      bounds: await boundsScan(context),
      step() {
        for (const program of programs) void program.run();
        return euler.step();
      },
      dispose: () => [euler, ...programs].forEach((part) => part.dispose()),
    };
  };
}

/** They all run on the CPU, so each is done when it returns. */
async function programsOf(
  solver: SolverSpec,
  spec: FieldSpec,
  field: Field,
  context: SolverContext,
): Promise<Program[]> {
  const { grid, cellTypes } = context;
  const plan = timePlan(spec, diffusionScheme(solver, spec, grid, cellTypes).substeps);
  if (!plan) return [];
  if (context.backend === 'gpu') {
    context.warn(`field ${field.name} runs on the CPU, because ${plan.scheme} has no GPU version`);
    context = { ...context, backend: 'wasm' };
  }
  const equation = equationOf(solver, spec, field, context);
  return [
    ...(solver.scaleSecretion === false ? [await createSecretion(spec.secretion, field, context)] : []),
    plan.scheme === 'RungeKuttaLegendre'
      ? await legendreProgram(plan, equation, context)
      : implicitProgram(plan, equation, context),
  ];
}
