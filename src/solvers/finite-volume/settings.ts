import { oneForEach } from '../../cc3dml/patterns.js';
import { AXES, type Axis, type Geometry, type Point } from '../../lattice/geometry.js';
import { NO_FLUX } from '../../lattice/boundary.js';
import type { AxisBoundarySpec, FieldSpec, SolverSpec } from '../../model/solvers.js';
import { cellType, choice, name, nonNegative, positive } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list, oneOf, optional, text } from '../../settings/shape.js';
import {
  attribute,
  child,
  each,
  eachPair,
  group,
  orNone,
  requiredAttribute,
  section,
  toggle,
} from '../../settings/tags.js';

/** Where a site's diffusion constant comes from. */
export type Diffusivity = 'constant' | 'byType' | 'fieldInMedium' | 'fieldEverywhere';

/** Of several tags, the first of these counts. */
const DIFFUSIVITY_TAGS: Readonly<Record<string, Diffusivity>> = {
  DiffusivityFieldEverywhere: 'fieldEverywhere',
  DiffusivityFieldInMedium: 'fieldInMedium',
  DiffusivityByType: 'byType',
};

const SECONDS_IN = { s: 1, min: 60, hr: 3600, day: 86400 } as const;

const DIFFUSIVITY = readBy<Diffusivity | undefined>(
  optional(oneOf<Diffusivity>('diffusivity', ['constant', ...Object.values(DIFFUSIVITY_TAGS)])),
  (data) => {
    const tag = data.child(...Object.keys(DIFFUSIVITY_TAGS));
    return tag?.with(DIFFUSIVITY_TAGS[tag.name]);
  },
);

const BIAS = group({
  from: requiredAttribute('Type1', cellType),
  to: requiredAttribute('Type2', cellType),
  value: nonNegative,
});

const BIASES = readBy(list(BIAS), (data, reading) => {
  const tags = oneForEach(data.all('PermIntBias'), 'last', (tag) =>
    JSON.stringify(['Type1', 'Type2'].map((key) => tag.requiredAttribute(key).text)),
  );
  return [...tags.values()].map((tag) => BIAS.read(tag, reading)!);
});

/** Its variables depend on the other fields, so the solver checks it. */
const TERM = readBy(text, (term) => term.value.formula() ?? term.with('0'));

export const FIELD_SETTINGS = {
  /** Whether the finite-volume solver takes D from `diffusion` (the default), from each cell, or from a field `<name>Diff`. */
  diffusivity: section('DiffusionData', DIFFUSIVITY),
  /** Whether the faces between cells, and between a cell and medium, let through only what `permeability` allows. */
  membranes: section('DiffusionData', toggle('SimplePermInt')),
  /** Of the membrane between two types, as a length per second. Default 0. */
  permeability: section('DiffusionData', orNone(eachPair('PermIntCoefficient', { value: nonNegative }))),
  /** A factor on what crosses a membrane from one type to another. Default 1. */
  permeabilityBias: section('DiffusionData', orNone(BIASES)),
  /** Adds `Σ multiplier × c + Σ independent` in each second. The formulas know this field by its name and its `symbol`. */
  reaction: child(
    'ReactionData',
    group({
      symbol: child('ExpressionSymbol', name),
      multiplier: orNone(each('ExpressionMult', TERM)),
      independent: orNone(each('ExpressionIndep', TERM)),
    }),
  ),
};

export const SOLVER_SETTINGS = {
  /** The time that one call covers, in the solvers that have one for all their fields. Default 1. */
  deltaT: child('DeltaT', positive),
  /** The unit of the finite-volume solver's `deltaT`. Its rates are always per second. Default `'s'`. */
  timeUnit: child('DeltaT', attribute('unit', choice('unit of time', ['s', 'min', 'hr', 'day']))),
  /** The size of a site along y in the finite-volume solver. Default `deltaX`. */
  deltaY: child('DeltaY', positive),
  /** The same along z. */
  deltaZ: child('DeltaZ', positive),
  /** Whether the finite-volume solver cuts each call into as many substeps as stability needs. */
  autoSubsteps: toggle('AutoTimeSubStep'),
};

export interface FiniteVolumeFieldSettings extends ValuesOf<typeof FIELD_SETTINGS> {}
export interface FiniteVolumeSettings extends ValuesOf<typeof SOLVER_SETTINGS> {}

/** The seconds that one call covers. */
export function secondsOf({ deltaT = 1, timeUnit = 's' }: SolverSpec): number {
  return deltaT * SECONDS_IN[timeUnit];
}

/** The seconds that pass in a step, on average. */
export function secondsInStep(spec: SolverSpec): number {
  const { frequency = 1, callsInSweep = 0 } = spec;
  return secondsOf(spec) * ((frequency && 1 / frequency) + callsInSweep);
}

export function lengthsOf({ deltaX = 1, deltaY = deltaX, deltaZ = deltaX }: SolverSpec): Point {
  return { x: deltaX, y: deltaY, z: deltaZ };
}

/** The equal parts into which each substep is cut, on top of what stability asks for. */
export function partsOf({ fields }: SolverSpec): number {
  return Math.max(1, ...fields.map(({ timeSteps = 1 }) => timeSteps));
}

/** The length of a substep, given the fastest rate at which a site exchanges and reacts. */
export function substepOf(spec: SolverSpec, fastest: number): number {
  if (!spec.autoSubsteps) return secondsOf(spec) / partsOf(spec);
  // CompuCell3D's rule overlooks uptake, but a substep must not take more than there is.
  const uptakes = spec.fields.flatMap(({ secretion }) => Object.values(secretion?.uptake ?? {}));
  const rates = uptakes.map(({ relative = 0, max = 0 }) => (max > 0 ? relative : 0));
  return Math.min(secondsOf(spec), 1 / Math.max(fastest, ...rates)) / partsOf(spec);
}

export function diffusivityFieldName({ name }: Pick<FieldSpec, 'name'>): string {
  return `${name}Diff`;
}

export function hasDiffusivityField({ diffusivity }: FieldSpec): boolean {
  return diffusivity === 'fieldInMedium' || diffusivity === 'fieldEverywhere';
}

/** The field with every wall written down. One that is left out is closed, unless the lattice is periodic there. */
export function withAllWalls(field: FieldSpec, { periodic }: Pick<Geometry, 'periodic'>): FieldSpec {
  const along = (axis: Axis): AxisBoundarySpec => {
    const given = field.boundaries?.[axis] ?? {};
    if (given === 'periodic' || (periodic[axis] && !given.min && !given.max)) return 'periodic';
    return { min: given.min ?? NO_FLUX, max: given.max ?? NO_FLUX };
  };
  return { ...field, boundaries: Object.fromEntries(AXES.map((axis) => [axis, along(axis)])) };
}
