import type { ValuesOf } from '../../settings/setting.js';
import { eachType, section, toggle } from '../../settings/tags.js';
import type { SolverKind } from '../kind.js';
import { BY_TYPE } from '../shared/explicit/automatic.js';
import { check, checkValid } from './checks.js';
import { OXYGEN } from './responses.js';
import { inSitesAndCalls, steadyBoundaries } from './settings.js';
import { negativeCause, steadyBehaviour } from './verdict.js';

const FIELD_SETTINGS = {
  /** For the steady-state solvers: give the field that `DiffusionSolverFE` settles to, not CompuCell3D's numbers. */
  longTimeLimit: section('DiffusionData', toggle('LongTimeLimit')),
  /** For the steady-state solvers: a script writes the negated source into the field. */
  scriptedSecretion: toggle('ManageSecretionInPython'),
  /** For the 3D steady-state solver: the constants of oxygen's release from blood, which replaces all other sources. */
  oxygenSecretion: section('OxygenSecretion', eachType('Parameters', OXYGEN, { winner: 'first' })),
};

export interface SteadySettings extends ValuesOf<typeof FIELD_SETTINGS> {}

export const steady2d: SolverKind<'SteadyStateDiffusionSolver2D', SteadySettings> = {
  name: 'SteadyStateDiffusionSolver2D',
  fieldSettings: FIELD_SETTINGS,
  // A long-time limit is that of `DiffusionSolverFE`, so it has that solver's coefficients by cell type.
  fieldUses: ({ longTimeLimit }) => [
    ...(['deltaT', 'deltaX', 'boundaries', 'longTimeLimit', 'scriptedSecretion', 'michaelisMenten'] as const),
    ...(longTimeLimit ? BY_TYPE : []),
  ],
  whyNoTimeScheme: 'takes no time steps',
  check,
  checkValid,
  create: async (...given) => (await import('./steady-solver.js')).steadySolver(...given),
  takesSources: true,
  boundaries: steadyBoundaries,
  behaviour: steadyBehaviour,
  negativeCause,
  auditor: async (...given) => (await import('./ledger.js')).auditor(...given),
  inLatticeUnits: (field, geometry) => ({ field: inSitesAndCalls(field), walls: steadyBoundaries(field, geometry) }),
};

export const steady: SolverKind<'SteadyStateDiffusionSolver'> = {
  ...steady2d,
  name: 'SteadyStateDiffusionSolver',
  fieldUses: (field) => [...steady2d.fieldUses(field), 'oxygenSecretion'],
};
