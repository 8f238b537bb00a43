import { CC3DML, tagFor } from '../../cc3dml/spelling.js';
import { siteCount, type Geometry } from '../../lattice/geometry.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { LIMITS } from '../../model/limits.js';
import type { FieldSpec, SolverName, SolverSpec } from '../../model/solvers.js';
import { formatCount } from '../../model/words.js';
import { IMPLICITNESS, optsOutOfEuler, type TimePlan } from './plan.js';

const OWN_TIME_STEPS = `takes exactly the updates that ${CC3DML.deltaT} and ${CC3DML.extraTimesPerMcs} ask for`;
const NO_TIME_STEPS = 'takes no time steps';

/** Why each solver keeps to its own way of advancing a field. */
const REASONS: Partial<Record<SolverName, string>> = {
  FlexibleDiffusionSolverFE: OWN_TIME_STEPS,
  FastDiffusionSolver2DFE: OWN_TIME_STEPS,
  ReactionDiffusionSolverFE: 'advances all its fields together, through terms that need short steps',
  SteadyStateDiffusionSolver2D: NO_TIME_STEPS,
  SteadyStateDiffusionSolver: NO_TIME_STEPS,
  KernelDiffusionSolver: NO_TIME_STEPS,
  AdvectionDiffusionSolverFE: 'keeps its values in cells, not on the lattice',
};

/** Paths start at the solver. */
export function* timeSchemeDiagnostics({ solver, fields }: SolverSpec, { dim }: Geometry): Generator<Diagnostic> {
  for (const [index, field] of fields.entries()) {
    const path = ['fields', index, 'timeScheme'];
    const reason = optsOutOfEuler(field) && refusal(solver, field, field.timeScheme, siteCount(dim));
    if (!reason) continue;
    const message = `field ${field.name} cannot use ${field.timeScheme}, because ${reason}`;
    yield { severity: 'error', message, path };
  }
}

function refusal(solver: SolverName, field: FieldSpec, scheme: TimePlan['scheme'], sites: number): string | undefined {
  if (REASONS[solver])
    return `${solver} ${REASONS[solver]}; move the field to DiffusionSolverFE, or remove ${tagFor('timeScheme')}`;
  if (field.thresholds) {
    return `its thresholds must be applied after each of many short substeps; remove ${tagFor('thresholds')} or ${tagFor('timeScheme')}`;
  }
  if (scheme === 'RungeKuttaLegendre') return undefined;
  if (sites > LIMITS.implicitSites) {
    return `its solve needs too much memory above ${formatCount(LIMITS.implicitSites)} sites; use RungeKuttaLegendre`;
  }
  const growth = -Math.min(field.decay ?? 0, ...Object.values(field.decayByType ?? {}));
  const leastSteps = Math.floor(growth * IMPLICITNESS[scheme]) + 1;
  if ((field.timeSteps ?? 1) >= leastSteps) return undefined;
  return `one implicit step cannot follow the growth of a decay constant of ${-growth}; give ${tagFor('timeScheme')} ${CC3DML.timeSteps}="${leastSteps}" or more`;
}
