import { AXES } from '../../lattice/geometry.js';
import { TYPE_ID_COUNT, type CellTypeSpec } from '../../model/cell-types.js';
import { isString } from '../../model/checks.js';
import { LIMITS } from '../../model/limits.js';
import type { ExtraFieldSpec, Model } from '../../model/model.js';
import { ACCEPTANCE_VARIABLES, type PottsSpec } from '../../model/potts.js';
import type { SecretionSpec, SweepSecretionSpec } from '../../model/solvers.js';
import { ENERGY_KINDS, type EnergySpec } from '../../potts/energies/list.js';
import { INITIALIZERS, type InitializerSpec } from '../../potts/initializers/list.js';
import { shapeOfAny } from '../../settings/module.js';
import { count, formula, name, number, positive, real } from '../../settings/scalars.js';
import { byType, either, flag, list, object, oneOf, optional } from '../../settings/shape.js';
import { point, RANGE } from '../../settings/tags.js';
import { SECRETION } from '../solvers/secretion.js';
import { SOLVER } from '../solvers/solver.js';

const CELL_TYPE = either(
  isString,
  name,
  object<CellTypeSpec>({ name, id: optional(count(0, TYPE_ID_COUNT - 1)), frozen: optional(flag) }),
);

const POTTS = object<PottsSpec>({
  temperature: optional(real),
  temperatureByType: optional(byType(real)),
  temperatureRule: optional(oneOf('temperature rule', ['min', 'max', 'mean'])),
  attemptsPerSite: optional(number({ min: 0, max: LIMITS.attemptsPerSite })),
  range: RANGE,
  withinLayers: optional(flag),
  acceptanceFormula: optional(formula(ACCEPTANCE_VARIABLES)),
  offset: optional(real),
  boltzmann: optional(positive),
  acceptance: optional(oneOf('acceptance function', ['exponential', 'firstOrder'])),
  boundaryWalker: RANGE,
  boundaryRange: RANGE,
  surfaceRange: RANGE,
  clusterSurfaceRange: RANGE,
});

const SWEEP_SECRETION = object<SweepSecretionSpec>({
  field: name,
  secretion: object<SecretionSpec>(SECRETION),
  firings: optional(count(1, LIMITS.callsInSweep)),
});

const EXTRA_FIELD = object<ExtraFieldSpec>({ name, kind: oneOf('kind of field', ['scalar', 'vector']) });

export const MODEL = object<Model>({
  dim: point(count(1, LIMITS.sites)),
  latticeType: optional(oneOf('lattice type', ['square', 'hexagonal'])),
  periodic: optional(list(oneOf('axis', AXES))),
  steps: optional(count(0, Number.MAX_SAFE_INTEGER)),
  seed: optional(count(0, Number.MAX_SAFE_INTEGER)),
  threads: optional(count(1, LIMITS.threads)),
  cellTypes: optional(list(CELL_TYPE, { max: TYPE_ID_COUNT })),
  potts: optional(POTTS),
  energies: optional(list(shapeOfAny<EnergySpec>('energy', ENERGY_KINDS))),
  initializers: optional(list(shapeOfAny<InitializerSpec>('initializer', INITIALIZERS))),
  solvers: optional(list(SOLVER)),
  sweepSecretion: optional(list(SWEEP_SECRETION, { max: LIMITS.fields })),
  extraFields: optional(list(EXTRA_FIELD, { max: LIMITS.fields })),
});
