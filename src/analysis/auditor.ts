import type { SolverSpec, SweepSecretionSpec } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import { replayingAuditor } from '../solvers/shared/replaying.js';
import { onClock } from '../solvers/shared/timed-walls.js';
import type { Solver, SolverContext } from '../solvers/solver.js';
import type { OwnedAuditor } from '../stability/ledger/terms.js';

/** The auditor of one of a context's fields, under a solver or a sweep's secretion. */
export async function createAuditor(
  spec: SolverSpec | SweepSecretionSpec,
  index: number,
  context: SolverContext,
  running: Solver,
): Promise<OwnedAuditor> {
  if ('solver' in spec) return solverOf(spec).auditor!(await onClock(spec, context.clock), index, context, running);
  return replayingAuditor(index, context, ({ secrete }) => [secrete(spec.secretion)]);
}
