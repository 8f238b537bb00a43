import { formatDim } from '../../lattice/geometry.js';
import { nearestName } from '../../model/names.js';
import { name, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { each, group, orNone, requiredAttribute, section } from '../../settings/tags.js';
import { substepCount } from '../../stability/substeps.js';
import type { FieldUse, SolverKind } from '../kind.js';
import { boundariesOf } from '../shared/boundaries.js';
import { checkWalls } from '../shared/check-walls.js';
import { explicitAuditor, explicitSolver } from '../shared/explicit/explicit-solver.js';
import { forwardEulerStepping } from '../shared/explicit/forward-euler.js';
import { couplingTerm, fast2dPlan, fast2dScheme, flexiblePlan, flexibleScheme } from './plan.js';
import { givenStepsBehaviour, shorterUpdates, withCoupling } from './verdict.js';

/** CompuCell3D's manual prints this spelling, so many models have it. */
const MISSPELT_COEFFICIENT = 'CouplingCoefficent';

const COUPLING_TERM = group({
  field: requiredAttribute('InteractingFieldName', name),
  coefficient: readBy(real, (term) => {
    const coefficient = term.attribute('CouplingCoefficient', MISSPELT_COEFFICIENT);
    if (coefficient?.key === MISSPELT_COEFFICIENT) {
      coefficient.warn('is read as CouplingCoefficient; correct the spelling, or CompuCell3D will take it for 0');
    }
    return coefficient?.number() ?? 0;
  }),
});

const FIELD_SETTINGS = {
  /** Adds `coefficient * this field * that field` in each call. */
  coupling: section('DiffusionData', orNone(each('CouplingTerm', COUPLING_TERM))),
};

export interface FlexibleSettings extends ValuesOf<typeof FIELD_SETTINGS> {}

const USES: readonly FieldUse[] = ['doNotDecayIn', 'deltaT', 'deltaX', 'extraTimesPerMcs', 'boundaries'];

/** What the solvers that take the steps that they are told to have in common. */
const GIVEN_STEPS = {
  gpu: 'able',
  whyNoTimeScheme: 'takes exactly the updates that `deltaT` and `extraTimesPerMcs` ask for',

  inLatticeUnits(field, geometry) {
    const { diffusion = 0, decay = 0, deltaT = 1, deltaX = 1, extraTimesPerMcs = 0 } = field;
    const time = deltaT * (1 + extraTimesPerMcs);
    const scaled = { ...field, diffusion: (diffusion * time) / deltaX ** 2, decay: decay * time };
    return { field: scaled, walls: boundariesOf(field, geometry, deltaX) };
  },

  /** Updates that are short enough to be stable. */
  adopt(field, geometry, changes) {
    if ('deltaT' in changes || 'extraTimesPerMcs' in changes) return field;
    const { diffusion = 0, decay = 0 } = field;
    return { ...field, ...shorterUpdates(field, substepCount([{ diffusion, decay }], geometry)).settings };
  },
} satisfies Partial<SolverKind>;

export const flexible: SolverKind<'FlexibleDiffusionSolverFE', FlexibleSettings> = {
  ...GIVEN_STEPS,
  name: 'FlexibleDiffusionSolverFE',
  fieldSettings: FIELD_SETTINGS,
  fieldUses: () => [...USES, 'doNotDiffuseTo', 'coupling', 'thresholds'],
  solverUses: () => ['autoscaleDiffusion'],
  departures: ({ autoscaleDiffusion }, { isHexagonal }) => [isHexagonal && autoscaleDiffusion],

  check(spec, model, report) {
    const known = spec.fields.map(({ name }) => name);
    spec.fields.forEach(({ coupling = [] }, i) =>
      coupling.forEach(({ field }, j) => {
        if (known.includes(field)) return;
        report.warn(
          ['fields', i, 'coupling', j],
          `this coupling term is dropped, since ${spec.solver} has no field "${field}"; ` +
            `did you mean "${nearestName(field, known)}"?`,
        );
      }),
    );
    checkWalls(spec, model, report);
  },

  create: explicitSolver(flexiblePlan),
  behaviour: (subject) => givenStepsBehaviour(subject, flexibleScheme),
  reactions: {
    termOf: couplingTerm,
    behaviours(_, transports, linearise) {
      const linearisation = linearise(0);
      return transports.map((plain, index) => withCoupling(index, plain, linearisation));
    },
  },
  stepping: (...given) => forwardEulerStepping(flexibleScheme(...given)),
  auditor: explicitAuditor(flexiblePlan),
};

export const fast2d: SolverKind<'FastDiffusionSolver2DFE'> = {
  ...GIVEN_STEPS,
  name: 'FastDiffusionSolver2DFE',
  fieldUses: () => USES,

  check(spec, model, report) {
    const lattice = model.latticeType === 'hexagonal' ? 'hexagonal' : model.dim.z > 1 && formatDim(model.dim);
    if (lattice) {
      report.error([], `${spec.solver} needs a square lattice in xy, and this one is ${lattice}; use ${flexible.name}`);
    }
    checkWalls(spec, model, report);
  },

  create: explicitSolver(fast2dPlan),
  behaviour: (subject) => givenStepsBehaviour(subject, fast2dScheme),
  stepping: (...given) => forwardEulerStepping(fast2dScheme(...given)),
  auditor: explicitAuditor(fast2dPlan),
};
