import { AXES } from '../../../lattice/geometry.js';
import { TYPE_ID_COUNT, type CellTypeSpec } from '../../../model/cell-types.js';
import { isString } from '../../../model/checks.js';
import type { BlobSpec, BoxesSpec, CellBox, Tiling, UniformSpec } from '../../../model/initializers.js';
import { LIMITS } from '../../../model/limits.js';
import type { ExtraFieldSpec, Model } from '../../../model/model.js';
import type { PottsSpec } from '../../../model/potts.js';
import {
  byType,
  cellType,
  either,
  flag,
  list,
  name,
  number,
  object,
  oneOf,
  optional,
  tagged,
  text,
  type Members,
} from '../../../settings/shape.js';
import { count, integer, optionalRange, point, positive, real } from '../../../settings/scalars.js';
import { ENERGY } from './energies.js';
import { SOLVER, SWEEP_SECRETION } from './solvers.js';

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
  range: optionalRange,
  offset: optional(real),
  boltzmann: optional(positive),
  acceptance: optional(oneOf('acceptance function', ['exponential', 'firstOrder'])),
  boundaryWalker: optionalRange,
  boundaryRange: optionalRange,
  surfaceRange: optionalRange,
});

const TILING: Members<Tiling> = {
  types: list(cellType, { min: 1 }),
  width: optional(count(1)),
  gap: optional(count()),
};

const INITIALIZER = tagged('initializer', {
  Uniform: object<UniformSpec>({
    initializer: text,
    regions: list(object<UniformSpec['regions'][0]>({ ...TILING, min: point(integer), max: point(integer) })),
  }),
  Blob: object<BlobSpec>({
    initializer: text,
    regions: list(object<BlobSpec['regions'][0]>({ ...TILING, center: point(real), radius: positive })),
  }),
  PIF: object<BoxesSpec>({
    initializer: text,
    boxes: list(
      object<CellBox>({
        label: count(),
        type: cellType,
        cluster: optional(count()),
        min: point(integer),
        max: point(integer),
      }),
    ),
  }),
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
  energies: optional(list(ENERGY)),
  initializers: optional(list(INITIALIZER)),
  solvers: optional(list(SOLVER)),
  sweepSecretion: optional(list(SWEEP_SECRETION, { max: LIMITS.fields })),
  extraFields: optional(list(EXTRA_FIELD, { max: LIMITS.fields })),
});
