import { Sourced, type Parts } from '../../cc3dml/sourced.js';
import { MEDIUM } from '../../model/cell-types.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { SolverKind } from '../kind.js';
import { boundariesOf } from '../shared/boundaries.js';
import { check, checkSubsteps } from './checks.js';
import { adopt, inLatticeUnits, stepping } from './lattice-units.js';
import { ReactionDiffusionSolverFvm } from './script-object.js';
import {
  FIELD_SETTINGS,
  secondsInStep,
  SOLVER_SETTINGS,
  withAllWalls,
  type FiniteVolumeFieldSettings,
  type FiniteVolumeSettings,
} from './settings.js';
import { behaviour, reactions } from './verdict.js';

export const finiteVolume: SolverKind<'ReactionDiffusionSolverFVM', FiniteVolumeFieldSettings, FiniteVolumeSettings> = {
  name: 'ReactionDiffusionSolverFVM',
  fieldSettings: FIELD_SETTINGS,
  solverSettings: SOLVER_SETTINGS,
  fieldUses: () => [
    'diffusionByType',
    'decayByType',
    'diffusivity',
    'membranes',
    'permeability',
    'permeabilityBias',
    'reaction',
    'additionalTerm',
    'timeSteps',
    'boundaries',
  ],
  solverUses: () => ['deltaT', 'timeUnit', 'deltaX', 'deltaY', 'deltaZ', 'autoSubsteps', 'fluctuationCompensator'],
  departures: ({ fields, deltaX, deltaY, deltaZ }) => [
    !deltaX && [deltaY, deltaZ],
    fields.map(({ value: { decay, decayByType, diffusionByType, additionalTerm, secretion } }) => [
      decay instanceof Sourced && decay.value !== 0 && decay,
      Object.values(decayByType ?? {}),
      (diffusionByType as Record<string, unknown> | undefined)?.[MEDIUM],
      additionalTerm,
      secretion instanceof Sourced && secretionDepartures(secretion.value as Parts<SecretionSpec>),
    ]),
  ],
  whyNoTimeScheme: 'advances all its fields together, in steps that its membranes and terms can follow',
  check,
  checkValid: checkSubsteps,

  create: async (...given) => (await import('./finite-volume-solver.js')).FiniteVolumeSolver.create(...given),
  precision: 'double',
  scriptObject: { name: 'reactionDiffusionSolverFvm', Class: ReactionDiffusionSolverFvm },
  boundaries: (field, geometry) => boundariesOf(withAllWalls(field, geometry), geometry),
  timeInStep: secondsInStep,

  behaviour,
  reactions,
  stepping,
  auditor: async (...given) => (await import('./ledger.js')).auditor(...given),
  inLatticeUnits,
  adopt,
};

/** CompuCell3D takes up only in a type that secretes, and holds only one that does not. */
function secretionDepartures({ rate = {}, uptake = {}, constantConcentration = {} }: Parts<SecretionSpec>): unknown[] {
  const where = (rules: object, secretes: boolean): unknown[] =>
    Object.entries(rules).flatMap(([type, rule]) => (Object.hasOwn(rate, type) === secretes ? (rule as unknown) : []));
  return [where(uptake, false), where(constantConcentration, true)];
}
