// How CC3DML spells a model's settings, for messages and for fixes that can be pasted.

import type { Axis } from '../lattice/geometry.js';
import type { SolverName, TimeScheme } from '../model/solvers.js';

/** The name of each setting's tag or attribute. */
export const CC3DML = {
  additionalTerm: 'AdditionalTerm',
  attemptsPerSite: 'Flip2DimRatio',
  autoscaleDiffusion: 'AutoscaleDiffusion',
  boundaries: 'BoundaryConditions',
  coarseGrainFactor: 'CoarseGrainFactor',
  constantConcentration: 'ConstantConcentration',
  coupling: 'CouplingTerm',
  decay: 'DecayConstant',
  decayByType: 'DecayCoefficient',
  deltaT: 'DeltaT',
  deltaX: 'DeltaX',
  derivativeWall: 'ConstantDerivative',
  diffusion: 'DiffusionConstant',
  diffusionByType: 'DiffusionCoefficient',
  diffusionData: 'DiffusionData',
  doNotDecayIn: 'DoNotDecayIn',
  doNotDiffuseTo: 'DoNotDiffuseTo',
  extraTimesPerMcs: 'ExtraTimesPerMCS',
  initialFormula: 'InitialConcentrationExpression',
  kernel: 'Kernel',
  longTimeLimit: 'LongTimeLimit',
  oxygenSecretion: 'OxygenSecretion',
  potts: 'Potts',
  precision: 'Precision',
  relativeUptake: 'RelativeUptakeRate',
  scriptedSecretion: 'ManageSecretionInPython',
  thresholds: 'ConcentrationThresholds',
  timeScheme: 'TimeScheme',
  timeSteps: 'Steps',
  uptake: 'Uptake',
  valueWall: 'ConstantValue',
} as const;

export type Setting = keyof typeof CC3DML;

/** The settings that an empty element turns on. */
const SWITCHES: readonly Setting[] = ['autoscaleDiffusion', 'longTimeLimit', 'scriptedSecretion'];

/** A setting's tag, or with a value its whole element. */
export function tagFor(setting: Setting, value?: number | string): string {
  const name = CC3DML[setting];
  if (SWITCHES.includes(setting)) return `<${name}/>`;
  return value === undefined ? `<${name}>` : `<${name}>${value}</${name}>`;
}

export function timeSchemeTag(scheme: TimeScheme, steps: number): string {
  return `<TimeScheme Steps="${steps}">${scheme}</TimeScheme>`;
}

export function periodicTag(axis: Axis): string {
  return `<Boundary_${axis}>Periodic</Boundary_${axis}>`;
}

export function pluginTag(name: string): string {
  return `<Plugin Name="${name}"/>`;
}

export function solverTag(solver: SolverName): string {
  return `<Steppable Type="${solver}">`;
}
