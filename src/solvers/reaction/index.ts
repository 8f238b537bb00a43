import { parseExpression } from '../../expression/parse.js';
import { mentions, TIME_NAMES } from '../../expression/time.js';
import { givenWalls, scalarFieldNames, SITE_VARIABLES, termVariables } from '../../model/fields.js';
import type { Model } from '../../model/model.js';
import type { FieldSpec } from '../../model/solvers.js';
import { positive } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child } from '../../settings/tags.js';
import { withReactions } from '../../stability/reactions/behaviour.js';
import type { SolverKind } from '../kind.js';
import { boundariesOf } from '../shared/boundaries.js';
import { checkWalls } from '../shared/check-walls.js';
import { AUTOMATIC, BY_TYPE, checkSubsteps } from '../shared/explicit/automatic.js';
import { explicitAuditor, explicitSolver } from '../shared/explicit/explicit-solver.js';
import { forwardEulerBehaviour, forwardEulerStepping } from '../shared/explicit/forward-euler.js';
import { reactionPlan, reactionScheme } from './plan.js';

const SOLVER_SETTINGS = {
  /** The length that scales derivative walls in the reaction solver on a hexagonal lattice. Default 1. */
  deltaX: child('DeltaX', positive),
};

export interface ReactionSettings extends ValuesOf<typeof SOLVER_SETTINGS> {}

export const reaction: SolverKind<'ReactionDiffusionSolverFE', object, ReactionSettings> = {
  ...AUTOMATIC,
  name: 'ReactionDiffusionSolverFE',
  solverSettings: SOLVER_SETTINGS,
  fieldUses: () => [...BY_TYPE, 'deltaX', 'timeSteps', 'additionalTerm', 'boundaries'],
  solverUses: ({ latticeType }) => [
    ...AUTOMATIC.solverUses(),
    ...(latticeType === 'hexagonal' ? ['deltaX' as const] : []),
  ],
  departures: (spec, reading) => [AUTOMATIC.departures(spec, reading), spec.fields.map(({ value }) => value.initial)],
  whyNoTimeScheme: 'advances all its fields together, through terms that need short steps',

  check(spec, model, report) {
    checkWalls(spec, model, report);
    const names = spec.fields.map(({ name }) => name);
    const variables = [...new Set(termVariables(names))];
    // A term cannot read a field from outside its solver, and must not get the time in its place unawares.
    const outside = scalarFieldNames(model).filter((name) => TIME_NAMES.includes(name) && !names.includes(name));
    const reacts = spec.fields.some(({ additionalTerm }) => additionalTerm !== undefined);
    spec.fields.forEach((field, i) => {
      const { name, additionalTerm, deltaX } = field;
      const here = report.within('fields', i);
      if (deltaX !== undefined && !scalesWalls(model, field)) {
        here.unused(
          'deltaX',
          `in ${spec.solver}, where it only scales derivative walls on a square lattice; remove it`,
        );
      }
      if (additionalTerm !== undefined) here.formula(['additionalTerm'], additionalTerm, variables);
      for (const shared of outside.filter((each) => mentions(additionalTerm ?? '', each))) {
        const other = TIME_NAMES.find((each) => each !== shared);
        here.error(
          ['additionalTerm'],
          `the field ${shared} is not one of this solver's; move it here, or write ${other} if you mean the time`,
        );
      }
      if (reacts && SITE_VARIABLES.includes(name)) {
        here.error(['name'], `in a reaction term ${name} is built in, so no field can have that name; rename it`);
      }
    });
  },

  checkValid: checkSubsteps,
  create: explicitSolver(reactionPlan, { canCompensate: true }),

  behaviour(subject) {
    const { solver, field, geometry, cellTypes } = subject;
    return forwardEulerBehaviour(subject, reactionScheme(solver, field, geometry, cellTypes));
  },
  reactions: {
    termOf: ({ additionalTerm }, names) =>
      additionalTerm?.trim() ? parseExpression(additionalTerm, termVariables(names)) : undefined,
    behaviours: withReactions,
  },
  stepping(...given) {
    const stepping = forwardEulerStepping(reactionScheme(...given));
    return { ...stepping, reactions: stepping.updates };
  },
  auditor: explicitAuditor(reactionPlan),
  inLatticeUnits: (field, geometry) => ({ field, walls: boundariesOf(field, geometry, field.deltaX) }),
};

function scalesWalls({ latticeType }: Model, field: FieldSpec): boolean {
  return latticeType !== 'hexagonal' && givenWalls(field).some((wall) => 'derivative' in wall && wall.derivative !== 0);
}
