import type * as Specs from '../../../model/energies.js';
import { CHEMOTAXIS_FORMULAS } from '../../../model/energies.js';
import { LIMITS } from '../../../model/limits.js';
import { cellType, count, name, real } from '../../../settings/scalars.js';
import {
  byType,
  flag,
  list,
  object,
  oneOf,
  optional,
  pair,
  tagged,
  text,
  type Shape,
} from '../../../settings/shape.js';
import { point, RANGE } from '../../../settings/tags.js';

const CONSTRAINT = object({ target: real, lambda: real });
const CONSTRAINTS = { energy: text, byType: optional(byType(CONSTRAINT)), all: optional(CONSTRAINT) };
const CONTACT_RANGE = { energy: text, range: RANGE, weightByDistance: optional(flag) };
const TYPE_PAIR = pair(cellType);

const CONTACT = object({ ...CONTACT_RANGE, pairs: list(object({ types: TYPE_PAIR, value: real })) });

const CHEMOTAXIS_RESPONSE = object({
  lambda: real,
  formula: optional(oneOf('chemotaxis formula', CHEMOTAXIS_FORMULAS)),
  coefficient: optional(real),
  towards: optional(list(cellType)),
  notWithinCluster: optional(flag),
});

const LINK_RULE = object({
  types: TYPE_PAIR,
  lambda: optional(real),
  targetDistance: optional(real),
  maxDistance: optional(real),
  activationEnergy: optional(real),
  maxJunctions: optional(count()),
});

const ENERGIES: Record<Specs.EnergySpec['energy'], Shape> = {
  Volume: object({ ...CONSTRAINTS, expression: optional(text) }),
  Surface: object({ ...CONSTRAINTS, range: RANGE, scale: optional(real) }),
  Contact: CONTACT,
  ContactInternal: CONTACT,
  Chemotaxis: object({
    energy: text,
    algorithm: optional(oneOf('algorithm', ['merks', 'regular', 'reciprocated'])),
    fields: list(object({ name, byType: optional(byType(CHEMOTAXIS_RESPONSE)) }), { max: LIMITS.fields }),
  }),
  ExternalPotential: object({
    energy: text,
    algorithm: optional(oneOf('algorithm', ['pixel', 'centreOfMass'])),
    byType: optional(byType(point(real))),
    all: optional(point(real)),
  }),
  LengthConstraint: object({
    energy: text,
    byType: optional(byType(object({ target: real, lambda: real, minorTarget: optional(real) }))),
  }),
  Connectivity: object({ energy: text }),
  ConnectivityGlobal: object({
    energy: text,
    types: optional(list(cellType)),
    precheck: optional(flag),
    fast: optional(flag),
  }),
  AdhesionFlex: object({
    ...CONTACT_RANGE,
    molecules: list(name, { max: LIMITS.molecules }),
    densities: optional(list(object({ type: cellType, molecule: name, density: real }))),
    formula: text,
    bindings: list(object({ molecules: list(name, { min: 2, max: 2 }), value: real })),
  }),
  FocalPointPlasticity: object({
    energy: text,
    rules: optional(list(LINK_RULE)),
    internalRules: optional(list(LINK_RULE)),
    maxLinksByType: optional(byType(count())),
    maxInternalLinksByType: optional(byType(count())),
    range: RANGE,
    local: optional(flag),
  }),
  Elasticity: object({
    energy: text,
    types: list(cellType),
    lambda: optional(real),
    targetLength: optional(real),
    maxLength: optional(real),
    local: optional(flag),
  }),
  VectorFieldPolarization: object({ energy: text, field: name, lambda: real }),
};

export const ENERGY = tagged<Specs.EnergySpec>('energy', ENERGIES);
