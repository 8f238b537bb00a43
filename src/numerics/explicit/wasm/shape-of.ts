import type { Expression } from '../../../expression/tree.js';
import { NO_FLUX, type AxisBoundary } from '../../../lattice/boundary.js';
import type { Field } from '../../../lattice/field.js';
import type { Axis } from '../../../lattice/geometry.js';
import type { Grid } from '../../../lattice/grid.js';
import { beyond, linksAt, timedBeyond, type WallSide } from '../links.js';
import { isSmallExponent } from '../powers.js';
import type { Reaction, Sources, Transport } from '../update.js';
import { liftNegations } from './negations.js';
import type { Holder, Parameters } from './parameters.js';
import type { Part } from './parts.js';
import type { Shape, Slot, SourcesShape, Term, TransportShape, UpdateShape } from './shape.js';

/** Rounding a weight to a multiple of this makes `kept − neighbours × weight` exact, so that no mass is lost. */
const WEIGHT_QUANTUM = { single: 2 ** -25, double: 2 ** -54 };

/** Below this, such rounding would change a single-precision weight by more than 2e-6 of itself. */
const LEAST_ROUNDED_WEIGHT = 2 ** -7;

/** The array that takes turns with a field's own, from one substep to the next. For a field that is only read, its own. */
export type OtherArray = (field: Field) => Holder;

/** Splits a part of a stage into its shape and its `parameters`. */
export function shapeOf(
  { updates, precision, continues }: Part,
  grid: Grid,
  otherArray: OtherArray,
  parameters: Parameters,
): Shape {
  const olds = new Map<Field, Slot>();
  const oldValuesOf = (field: Field): Slot => {
    const slot = olds.get(field) ?? parameters.array(field, otherArray(field));
    olds.set(field, slot);
    return slot;
  };
  const nexts = updates.map(({ field }) => parameters.array(otherArray(field), field));
  const shapes = updates.map(({ field, transport, reaction, limits, sources, start }, i): UpdateShape => ({
    old: continues ? nexts[i] : oldValuesOf(field),
    next: nexts[i],
    transport: transport && transportShape(transport, grid, parameters),
    reaction: reaction && reactionShape(reaction, oldValuesOf, parameters),
    limits: limits && { min: parameters.coefficient(limits.min), max: parameters.coefficient(limits.max) },
    sources: sources && sourcesShape(sources, parameters),
    start: start && { values: parameters.fixedArray(start.values), drift: parameters.fixedArray(start.drift) },
  }));
  const { dim, latticeType, periodic } = grid;
  return { geometry: { dim, latticeType, periodic }, precision, updates: shapes, codes: parameters.codes };
}

function transportShape(transport: Transport, grid: Grid, parameters: Parameters): TransportShape {
  const { axes, boundaries, wallMaterial } = transport;
  const blank = (axis: Axis): AxisBoundary =>
    boundaries[axis] === 'periodic' ? 'periodic' : { min: NO_FLUX, max: NO_FLUX };
  const wall = (side: WallSide): { value: Slot } | { rise: Slot } => {
    const seen = beyond(transport, side);
    const timed = timedBeyond(transport, side);
    const slot = timed ? parameters.timedNumber(timed) : parameters.number('value' in seen ? seen.value : seen.rise);
    return 'value' in seen ? { value: slot } : { rise: slot };
  };
  const walls = axes
    .filter((axis) => boundaries[axis] !== 'periodic')
    .map((axis) => [axis, { min: wall({ axis, end: 'min' }), max: wall({ axis, end: 'max' }) }] as const);
  return {
    surroundings: { axes, wallMaterial, boundaries: { x: blank('x'), y: blank('y'), z: blank('z') } },
    walls: Object.fromEntries(walls),
    ...weights(transport, linksAt(grid, transport, { x: 0, y: 0, z: 0 }).length, parameters),
  };
}

function weights(
  { diffusion, decay }: Transport,
  neighbours: number,
  parameters: Parameters,
): Pick<TransportShape, 'kept' | 'faces'> {
  const inSingle = parameters.precision === 'single';
  const kept = decay.map((share) => (inSingle ? Math.fround(1 - share) : 1 - share));
  if (!parameters.isUniform(diffusion)) {
    const half = parameters.coefficient(diffusion.map((number) => (number === 0 ? -Infinity : number / 2)));
    return { kept: parameters.coefficient(kept), faces: { half, canSeal: parameters.valuesOf(diffusion).includes(0) } };
  }
  if (diffusion[0] < LEAST_ROUNDED_WEIGHT) {
    const faces = { weight: parameters.number(diffusion[0]), outflow: parameters.number(neighbours) };
    return { kept: parameters.coefficient(kept), faces };
  }
  const quantum = WEIGHT_QUANTUM[parameters.precision];
  const weight = Math.round(diffusion[0] / quantum) * quantum;
  const staying = kept.map((share) => share - neighbours * weight);
  return { kept: parameters.coefficient(staying), faces: { weight: parameters.number(weight) } };
}

/** Secretion is an uptake of nothing with a cap below 0. So a material that has only one of the two needs only one sum. */
function merged({ rate, uptake, ...rest }: Sources, parameters: Parameters): Sources | undefined {
  if (!rate || !uptake) return undefined;
  const [rates, relatives, caps] = [rate, uptake.relative, uptake.max].map((table) => parameters.valuesOf(table));
  if (rates.some((own, i) => own < 0 || (own > 0 && (relatives[i] !== 0 || caps[i] !== 0)))) return undefined;
  return { ...rest, uptake: { ...uptake, max: uptake.max.map((max, id) => max - rate[id]) } };
}

export function sourcesShape(sources: Sources, parameters: Parameters): SourcesShape {
  const { held, rate, uptake, bySite } = merged(sources, parameters) ?? sources;
  return {
    held: held && parameters.coefficient(held),
    rate: rate && parameters.coefficient(rate),
    uptake: uptake && { relative: parameters.coefficient(uptake.relative), max: parameters.coefficient(uptake.max) },
    bySite: bySite && parameters.fixedArray(bySite),
    sparesBackground: Number.isNaN(held?.[0] ?? NaN) && !rate?.[0] && !uptake?.relative[0] && !uptake?.max[0],
  };
}

export function reactionShape(
  { term, variables, scale, precision = 'double' }: Reaction,
  oldValuesOf: (field: Field) => Slot,
  parameters: Parameters,
): UpdateShape['reaction'] {
  const apply = (operation: string, ...operands: Expression[]): Term => ({ operation, operands: operands.map(lower) });
  const lower = (node: Expression): Term => {
    switch (node.kind) {
      case 'number':
        return { constant: parameters.number(node.value, precision) };
      case 'variable': {
        const meaning = variables.get(node.name)!;
        if (typeof meaning === 'function') return { constant: parameters.timedNumber(meaning, precision) };
        if (meaning === 'material') return { coefficient: parameters.coefficient(scale.map((_, id) => id)) };
        return typeof meaning === 'string'
          ? { axis: meaning }
          : { array: oldValuesOf(meaning), precision: meaning.precision };
      }
      case 'negate':
        return apply('negate', node.operand);
      case 'binary':
        if (node.operator !== '^') return apply(node.operator, node.left, node.right);
        if (!isSmallExponent(node.right)) return apply('power', node.left, node.right);
        return { base: lower(node.left), exponent: node.right.value };
      case 'conditional':
        return apply('choose', node.test, node.then, node.otherwise);
      case 'call':
        return apply(node.name, ...node.operands);
    }
  };
  const unscaled = parameters.valuesOf(scale).every((factor) => factor === 1);
  return { term: lower(liftNegations(term)), precision, scale: unscaled ? undefined : parameters.coefficient(scale) };
}
