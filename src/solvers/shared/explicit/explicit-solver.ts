import type { SolverSpec } from '../../../model/solvers.js';
import type { Stage } from '../../../numerics/explicit/update.js';
import type { AuditorFactory, SolverContext, SolverFactory } from '../../solver.js';
import { boundsScan } from '../bounds-scan.js';
import { FluctuationCompensator } from '../compensator.js';
import { initialValues } from '../initial-values.js';
import { createProgram } from '../program.js';
import type { Secretions } from '../secretion.js';

/** All that sets one explicit solver apart from another: the stages of a call. */
export type Plan = (spec: SolverSpec, context: SolverContext, secretions: Secretions) => Stage[] | Promise<Stage[]>;

export function explicitSolver(plan: Plan, { canCompensate = false } = {}): SolverFactory {
  return async (spec, context) => {
    const { fields, tissue } = context;
    const start = await initialValues(spec.fields, context);
    const program = await createProgram(context, (secretions) => plan(spec, context, secretions));
    const compensator =
      canCompensate && spec.fluctuationCompensator ? new FluctuationCompensator(fields, tissue) : undefined;
    return {
      start,
      step: () => program.run(),
      bounds: program.bounds?.bind(program) ?? (await boundsScan(context)),
      beforeSweep: compensator?.record.bind(compensator),
      afterSweep: compensator?.correct.bind(compensator),
      dispose() {
        program.dispose();
        compensator?.dispose();
      },
    };
  };
}

export function explicitAuditor(plan: Plan): AuditorFactory {
  return async (spec, index, original) => {
    const { replayingAuditor } = await import('../replaying.js');
    return replayingAuditor(index, original, async ({ context, secretions, run }) => [
      run(await plan(spec, context, secretions)),
    ]);
  };
}
