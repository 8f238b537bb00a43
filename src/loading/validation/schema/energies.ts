import type * as Specs from '../../../model/energies.js';
import { CHEMOTAXIS_FORMULAS } from '../../../model/energies.js';
import { LIMITS } from '../../../model/limits.js';
import {
  byType,
  cellType,
  flag,
  list,
  name,
  object,
  oneOf,
  optional,
  tagged,
  text,
  type Shape,
} from '../../../settings/shape.js';
import { count, optionalRange, point, real } from '../../../settings/scalars.js';

const CONSTRAINT = object<Specs.Constraint>({ target: real, lambda: real });
const CONSTRAINTS = { energy: text, byType: optional(byType(CONSTRAINT)), all: optional(CONSTRAINT) };
const CONTACT_RANGE = { energy: text, range: optionalRange, weightByDistance: optional(flag) };
const TYPE_PAIR = list(cellType, { min: 2, max: 2 });

const CONTACT = object<Specs.ContactSpec>({ ...CONTACT_RANGE, pairs: list(object({ types: TYPE_PAIR, value: real })) });

const CHEMOTAXIS_RESPONSE = object<Specs.ChemotaxisResponse>({
  lambda: real,
  formula: optional(oneOf('chemotaxis formula', CHEMOTAXIS_FORMULAS)),
  coefficient: optional(real),
  towards: optional(list(cellType)),
  notWithinCluster: optional(flag),
});

const LINK_RULE = object<Specs.LinkRule>({
  types: TYPE_PAIR,
  lambda: optional(real),
  targetDistance: optional(real),
  maxDistance: optional(real),
  activationEnergy: optional(real),
  maxJunctions: optional(count()),
});

const ENERGIES: Record<Specs.EnergySpec['energy'], Shape> = {
  Volume: object<Specs.VolumeSpec>({ ...CONSTRAINTS, expression: optional(text) }),
  Surface: object<Specs.SurfaceSpec>({ ...CONSTRAINTS, range: optionalRange, scale: optional(real) }),
  Contact: CONTACT,
  ContactInternal: CONTACT,
  Chemotaxis: object<Specs.ChemotaxisSpec>({
    energy: text,
    algorithm: optional(oneOf('algorithm', ['merks', 'regular', 'reciprocated'])),
    fields: list(object({ name, byType: optional(byType(CHEMOTAXIS_RESPONSE)) }), { max: LIMITS.fields }),
  }),
  ExternalPotential: object<Specs.ExternalPotentialSpec>({
    energy: text,
    algorithm: optional(oneOf('algorithm', ['pixel', 'centreOfMass'])),
    byType: optional(byType(point(real))),
    all: optional(point(real)),
  }),
  LengthConstraint: object<Specs.LengthConstraintSpec>({
    energy: text,
    byType: optional(byType(object({ target: real, lambda: real, minorTarget: optional(real) }))),
  }),
  Connectivity: object<Specs.ConnectivitySpec>({ energy: text }),
  ConnectivityGlobal: object<Specs.ConnectivityGlobalSpec>({
    energy: text,
    types: optional(list(cellType)),
    precheck: optional(flag),
    fast: optional(flag),
  }),
  AdhesionFlex: object<Specs.AdhesionFlexSpec>({
    ...CONTACT_RANGE,
    molecules: list(name, { max: LIMITS.molecules }),
    densities: optional(list(object({ type: cellType, molecule: name, density: real }))),
    formula: text,
    bindings: list(object({ molecules: list(name, { min: 2, max: 2 }), value: real })),
  }),
  FocalPointPlasticity: object<Specs.FocalPointPlasticitySpec>({
    energy: text,
    rules: optional(list(LINK_RULE)),
    internalRules: optional(list(LINK_RULE)),
    maxLinksByType: optional(byType(count())),
    maxInternalLinksByType: optional(byType(count())),
    range: optionalRange,
    local: optional(flag),
  }),
  Elasticity: object<Specs.ElasticitySpec>({
    energy: text,
    types: list(cellType),
    lambda: optional(real),
    targetLength: optional(real),
    maxLength: optional(real),
    local: optional(flag),
  }),
  VectorFieldPolarization: object<Specs.VectorFieldPolarizationSpec>({ energy: text, field: name, lambda: real }),
};

export const ENERGY = tagged('energy', ENERGIES);
