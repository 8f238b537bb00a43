import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import type { Subject } from '../../stability/subject.js';
import { diffusion } from '../diffusion/index.js';
import type { SolverKind } from '../kind.js';
import { reaction } from '../reaction/index.js';
import { boundariesOf } from '../shared/boundaries.js';
import { checkTimeSchemes } from '../shared/check-time-schemes.js';
import { BY_TYPE } from '../shared/explicit/automatic.js';
import { inCallsAndSites } from '../shared/units.js';

/** A name for the diffusion solver with backward Euler. That takes no terms, so with any it stands for the reaction solver. */
export const implicit: SolverKind<'ReactionDiffusionSolverFE_OpenCL_Implicit'> = {
  name: 'ReactionDiffusionSolverFE_OpenCL_Implicit',
  fieldUses: () => [...BY_TYPE, 'timeSteps', 'additionalTerm', 'boundaries'],
  solverUses: () => ['deltaT', 'deltaX', 'autoscaleDiffusion', 'fluctuationCompensator'],
  whyNoTimeScheme: null,

  check(spec, model, report) {
    kindOf(spec).check?.({ ...spec, fields: spec.fields.map(withPlainTerm) }, model, report);
    if (!reacts(spec)) return;
    report.warn(
      ['fields', spec.fields.findIndex(hasTerm), 'additionalTerm'],
      `ficklab's implicit scheme takes no terms, so these fields take the explicit substeps of ${reaction.name}; name that solver instead`,
    );
  },

  checkValid(spec, geometry, cellTypes, report) {
    kindOf(spec).checkValid?.(equivalent(spec), geometry, cellTypes, report);
    if (reacts(spec)) checkTimeSchemes(spec, report, () => 'terms need short steps; remove its time scheme');
  },

  create: (spec, context) => kindOf(spec).create(equivalent(spec), context),
  behaviour: (subject) => kindOf(subject.solver).behaviour(equivalentSubject(subject)),
  reactions: {
    termOf: (field, names, spec) => reaction.reactions!.termOf(equivalentField(spec, field), names, spec),
    behaviours: (subjects, ...rest) => reaction.reactions!.behaviours(subjects.map(equivalentSubject), ...rest),
  },
  stepping: (spec, field, ...rest) => kindOf(spec).stepping!(equivalent(spec), equivalentField(spec, field), ...rest),
  auditor: (spec, ...rest) => kindOf(spec).auditor!(equivalent(spec), ...rest),

  inLatticeUnits(given, geometry, spec) {
    const field = equivalentField(spec, given);
    return { field, walls: boundariesOf(field, geometry) };
  },
};

function hasTerm({ additionalTerm }: FieldSpec): boolean {
  return Boolean(additionalTerm?.trim());
}

function reacts({ fields }: SolverSpec): boolean {
  return fields.some(hasTerm);
}

function kindOf(spec: SolverSpec): SolverKind {
  return reacts(spec) ? reaction : diffusion;
}

/** CompuCell3D pastes a term into a C function, so it may be written as a statement. */
function withPlainTerm(field: FieldSpec): FieldSpec {
  const additionalTerm = field.additionalTerm?.trim().replace(/^return\b|;$/g, '');
  return { ...field, additionalTerm, deltaX: undefined };
}

function equivalent(spec: SolverSpec): SolverSpec {
  const { frequency, callsInSweep, autoscaleDiffusion, fluctuationCompensator } = spec;
  const fields = spec.fields.map((field) => equivalentField(spec, field));
  return { solver: kindOf(spec).name, fields, frequency, callsInSweep, autoscaleDiffusion, fluctuationCompensator };
}

/** Secretion is for each call, whatever time that covers. */
function equivalentField(spec: SolverSpec, field: FieldSpec): FieldSpec {
  const { deltaT = 1, deltaX = 1 } = spec;
  const { secretion, timeScheme = reacts(spec) ? undefined : 'BackwardEuler' } = field;
  return { ...inCallsAndSites(withPlainTerm(field), deltaT, deltaX), secretion, timeScheme, thresholds: undefined };
}

function equivalentSubject(subject: Subject): Subject {
  return { ...subject, solver: equivalent(subject.solver), field: equivalentField(subject.solver, subject.field) };
}
