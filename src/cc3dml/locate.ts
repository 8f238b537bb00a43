import { entryFor } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Origins } from './sourced.js';

/** CC3DML's names for the model's keys, for messages that speak of a setting which is absent or elsewhere. */
const TAGS: Readonly<Record<string, string>> = {
  additionalTerm: '<AdditionalTerm>',
  attemptsPerSite: '<Flip2DimRatio>',
  autoscaleDiffusion: '<AutoscaleDiffusion/>',
  boundaries: '<BoundaryConditions>',
  coarseGrainFactor: '<CoarseGrainFactor>',
  coefficient: 'SaturationCoef or PowerCoef',
  coupling: '<CouplingTerm>',
  decay: '<DecayConstant>',
  decayByType: '<DecayCoefficient>',
  deltaT: '<DeltaT>',
  deltaX: '<DeltaX>',
  diffusion: '<DiffusionConstant>',
  diffusionByType: '<DiffusionCoefficient>',
  doNotDecayIn: '<DoNotDecayIn>',
  doNotDiffuseTo: '<DoNotDiffuseTo>',
  extraTimesPerMcs: '<ExtraTimesPerMCS>',
  kernel: '<Kernel>',
  oxygenSecretion: '<OxygenSecretion>',
  regions: 'a <Region>',
  scriptedSecretion: '<ManageSecretionInPython/>',
  timeScheme: '<TimeScheme>',
};

/** Gives a diagnostic about a part of a model that part's place, and the file's own words for its settings. */
export function locate(diagnostic: Diagnostic, origins: Origins): Diagnostic {
  const { path, file } = diagnostic;
  const origin = file === undefined ? origins.find(path ?? []) : undefined;
  if (!origin) return diagnostic;
  const ownKey = origin.exact ? path?.findLast((key) => typeof key === 'string') : undefined;
  const message = diagnostic.message.replace(
    /`([^`]*)`/g,
    (_, key: string) => (key === ownKey ? origin.label : undefined) ?? entryFor(TAGS, key) ?? key,
  );
  return { ...diagnostic, ...origin.place, message };
}
