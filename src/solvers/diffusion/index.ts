import { siteCount } from '../../lattice/geometry.js';
import { LIMITS } from '../../model/limits.js';
import type { FieldSpec } from '../../model/solvers.js';
import { formatCount } from '../../model/words.js';
import type { SolverKind } from '../kind.js';
import { checkTimeSchemes } from '../shared/check-time-schemes.js';
import { checkWalls } from '../shared/check-walls.js';
import { AUTOMATIC, BY_TYPE, checkSubsteps } from '../shared/explicit/automatic.js';
import { explicitSolver } from '../shared/explicit/explicit-solver.js';
import { diffusionPlan } from './plan.js';
import { IMPLICITNESS, type TimePlan } from './time-plan.js';
import { behaviour, stepping } from './verdict.js';
import { withTimeSchemes } from './with-time-schemes.js';

export const diffusion: SolverKind<'DiffusionSolverFE'> = {
  ...AUTOMATIC,
  name: 'DiffusionSolverFE',
  fieldUses: () => [...BY_TYPE, 'timeSteps', 'thresholds', 'boundaries'],
  whyNoTimeScheme: null,

  check(spec, model, report) {
    if (model.latticeType === 'hexagonal' && !spec.autoscaleDiffusion) {
      const factor = model.dim.z > 1 ? 2 ** (4 / 3) : Math.sqrt(3);
      report.warn(
        [],
        `on this hexagonal lattice the fields spread ${factor.toFixed(2)} times as fast as on a square one, as they do ` +
          'in CompuCell3D; add `autoscaleDiffusion: true` to make the two agree',
      );
    }
    checkWalls(spec, model, report);
  },

  checkValid(spec, geometry, cellTypes, report) {
    checkSubsteps(spec, geometry, cellTypes, report);
    checkTimeSchemes(spec, report, (field, scheme) => refusal(field, scheme, siteCount(geometry.dim)));
  },

  create: withTimeSchemes(diffusionPlan, (plan) => explicitSolver(plan, { canCompensate: true })),
  behaviour,
  stepping,
  auditor: async (...given) => (await import('./ledger.js')).auditor(...given),
};

export const diffusionOnGpu: SolverKind<'DiffusionSolverFE_OpenCL'> = {
  ...diffusion,
  name: 'DiffusionSolverFE_OpenCL',
  gpu: 'wanted',
};

function refusal(field: FieldSpec, scheme: TimePlan['scheme'], sites: number): string | undefined {
  if (field.thresholds) {
    return 'its thresholds must be applied after each of many short substeps; remove `thresholds` or `timeScheme`';
  }
  if (scheme === 'RungeKuttaLegendre') return undefined;
  if (sites > LIMITS.implicitSites) {
    return `its solve needs too much memory above ${formatCount(LIMITS.implicitSites)} sites; use RungeKuttaLegendre`;
  }
  const growth = -Math.min(field.decay ?? 0, ...Object.values(field.decayByType ?? {}));
  const leastSteps = Math.floor(growth * IMPLICITNESS[scheme]) + 1;
  if ((field.timeSteps ?? 1) >= leastSteps) return undefined;
  return `one implicit step cannot follow the growth of a decay constant of ${-growth}; give it \`timeScheme: '${field.timeScheme}'\` and \`timeSteps: ${leastSteps}\` or more`;
}
