import { PRECISIONS } from '../../../lattice/precision.js';
import { isString } from '../../../model/checks.js';
import { LIMITS } from '../../../model/limits.js';
import type * as Specs from '../../../model/solvers.js';
import { SOLVER_NAMES, TIME_SCHEMES } from '../../../model/solvers.js';
import { byType, either, flag, has, list, object, oneOf, optional, text } from '../../../settings/shape.js';
import { orTable } from '../../../settings/tables.js';
import { cellType, count, integer, name, nonNegative, positive, real } from '../../../settings/scalars.js';

const SECRETION = object<Specs.SecretionSpec>({
  rate: optional(byType(real)),
  uptake: optional(
    byType(object<Specs.Uptake>({ max: optional(real), relative: optional(real), michaelisMenten: optional(real) })),
  ),
  constantConcentration: optional(byType(real)),
  onContact: optional(list(object({ type: cellType, with: cellType, rate: real }))),
});

const WALL = optional(either(has('derivative'), object({ derivative: real }), object({ value: real })));
const AXIS_BOUNDARY = optional(either(isString, oneOf('boundary', ['periodic']), object({ min: WALL, max: WALL })));

const SITE_VALUES = object<Specs.SiteValues>({
  x: list(integer),
  y: list(integer),
  z: list(integer),
  value: list(real),
});

const OXYGEN = object<Specs.OxygenParameters>({
  bf: real,
  pblood: real,
  beta: real,
  n: real,
  Khem: real,
  alpha: positive,
  Hb: real,
  delta: real,
});

const FIELD = object<Specs.FieldSpec>({
  name,
  diffusion: optional(nonNegative),
  decay: optional(real),
  diffusionByType: optional(byType(nonNegative)),
  decayByType: optional(byType(real)),
  doNotDiffuseTo: optional(list(cellType)),
  doNotDecayIn: optional(list(cellType)),
  deltaT: optional(positive),
  deltaX: optional(positive),
  extraTimesPerMcs: optional(count(0, LIMITS.substeps)),
  timeScheme: optional(oneOf('time scheme', TIME_SCHEMES)),
  timeSteps: optional(count(1, LIMITS.substeps)),
  precision: optional(oneOf('precision', PRECISIONS)),
  coupling: optional(list(object({ field: name, coefficient: real }))),
  thresholds: optional(object({ min: optional(real), max: optional(real) })),
  additionalTerm: optional(text),
  initial: optional(either((value) => typeof value !== 'object', text, orTable(['sites', 'grid'], SITE_VALUES))),
  secretion: optional(SECRETION),
  boundaries: optional(object({ x: AXIS_BOUNDARY, y: AXIS_BOUNDARY, z: AXIS_BOUNDARY })),
  kernel: optional(count(1, LIMITS.kernelOrder)),
  coarseGrainFactor: optional(count(1)),
  longTimeLimit: optional(flag),
  scriptedSecretion: optional(flag),
  oxygenSecretion: optional(byType(OXYGEN)),
});

export const SOLVER = object<Specs.SolverSpec>({
  solver: oneOf('solver', SOLVER_NAMES),
  fields: list(FIELD, { max: LIMITS.fields }),
  frequency: optional(count()),
  callsInSweep: optional(count(0, LIMITS.callsInSweep)),
  scaleSecretion: optional(flag),
  autoscaleDiffusion: optional(flag),
  fluctuationCompensator: optional(flag),
  deltaX: optional(positive),
});

export const SWEEP_SECRETION = object<Specs.SweepSecretionSpec>({
  field: name,
  secretion: SECRETION,
  firings: optional(count(1, LIMITS.callsInSweep)),
});
