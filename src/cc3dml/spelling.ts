// Every message is worded for a model that is an object, with its settings in backticks. This words it for CC3DML.

import { entryFor } from '../model/cell-types.js';

/** The tag of each setting that has one. */
const TAGS = {
  acceptanceFormula: 'CustomAcceptanceFunction',
  additionalTerm: 'AdditionalTerm',
  attemptsPerSite: 'Flip2DimRatio',
  autoscaleDiffusion: 'AutoscaleDiffusion',
  autoSubsteps: 'AutoTimeSubStep',
  boundaries: 'BoundaryConditions',
  byType: 'InternalTypeSpecificParameters',
  coarseGrainFactor: 'CoarseGrainFactor',
  constantConcentration: 'ConstantConcentration',
  coupling: 'CouplingTerm',
  decay: 'DecayConstant',
  decayByType: 'DecayCoefficient',
  deltaT: 'DeltaT',
  deltaX: 'DeltaX',
  diffusion: 'DiffusionConstant',
  diffusionByType: 'DiffusionCoefficient',
  doNotDecayIn: 'DoNotDecayIn',
  doNotDiffuseTo: 'DoNotDiffuseTo',
  extraTimesPerMcs: 'ExtraTimesPerMCS',
  initial: 'InitialConcentrationExpression',
  kernel: 'Kernel',
  local: 'Local',
  longTimeLimit: 'LongTimeLimit',
  membranes: 'SimplePermInt',
  multiplier: 'ExpressionMult',
  oxygenSecretion: 'OxygenSecretion',
  precision: 'Precision',
  scriptedSecretion: 'ManageSecretionInPython',
  thresholds: 'ConcentrationThresholds',
  timeScheme: 'TimeScheme',
  uptake: 'Uptake',
};

/** The settings that an empty element turns on. */
const SWITCHES = ['autoscaleDiffusion', 'autoSubsteps', 'local', 'longTimeLimit', 'membranes', 'scriptedSecretion'];

/** The settings that are attributes, or have no one tag. A value follows its name. */
const NAMES = {
  coefficient: 'SaturationCoef or PowerCoef',
  derivative: 'ConstantDerivative',
  max: 'Max',
  min: 'Min',
  regions: 'a <Region>',
  relative: 'RelativeUptakeRate',
  specificities: 'a <Specificity>',
  timeSteps: 'Steps in <TimeScheme>',
  value: 'ConstantValue',
};

/** Where the two forms differ in more than a name. */
const PHRASES: readonly [RegExp, string][] = [
  [/in its settings/g, 'in its <DiffusionData>'],
  [/`timeScheme: '(\w+)'` and `timeSteps: (\d+)`/g, '<TimeScheme Steps="$2">$1</TimeScheme>'],
  [/`solver: '(\w+)'`/g, '<Steppable Type="$1">'],
  [/`diffusivity: 'byType'`/g, '<DiffusivityByType/>'],
  [/`diffusivity: 'fieldInMedium'`/g, '<DiffusivityFieldInMedium/>'],
  [/'([xyz])'(?=(?: and '[xyz]')* to the model's `periodic`)/g, '<Boundary_$1>Periodic</Boundary_$1>'],
  [/the model's `periodic`/g, '<Potts>'],
  [/`\{ energy: '(\w+)' \}` to the model's `energies`/g, '<Plugin Name="$1"/> to the model'],
  [/`\{ name: '([^`]*)' \}` to its `fields`/g, '<ChemicalField Name="$1"/> to it'],
  [/remove its `lambda`/g, 'replace that with <LambdaFlex/>'],
];

export function inCc3dml(message: string): string {
  return PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), message).replace(
    /`(\w+)(?:: '?([^`']*)'?)?`/g,
    (_, key: string, value?: string) => spelled(key, value),
  );
}

function spelled(key: string, value?: string): string {
  const tag = entryFor(TAGS, key);
  if (!tag) return [entryFor(NAMES, key) ?? key, value ?? []].flat().join(' ');
  if (SWITCHES.includes(key)) return `<${tag}/>`;
  return value === undefined ? `<${tag}>` : `<${tag}>${value}</${tag}>`;
}
