import type { Expression } from '../../expression/tree.js';
import { hasTimedWall, type Boundaries } from '../../lattice/boundary.js';
import type { Field } from '../../lattice/field.js';
import type { Axis } from '../../lattice/geometry.js';
import type { Precision } from '../../lattice/precision.js';

/** A number for each material, indexed by its id. Entries for ids that cannot occur mean nothing. */
export type ByMaterial = Float64Array;

/**
 * One explicit update of a field, as plain data. At each site, the parts that are present act in this order:
 * `transport`, `reaction`, `limits`, `sources`. The first two read old values only.
 */
export interface Update {
  readonly field: Field;
  readonly transport?: Transport;
  readonly reaction?: Reaction;
  readonly limits?: Limits;
  readonly sources?: Sources;
  /**
   * Makes `field` the increment on these `values`, which transport alone would change by `drift`. Limits and sources see
   * the sum. Only the wasm back end makes such updates, for itself.
   */
  readonly start?: { readonly values: Float32Array; readonly drift: Float32Array };
}

/** Updates of different fields that happen at the same time, done `repeats` times over. */
export interface Stage {
  readonly updates: readonly Update[];
  readonly repeats: number;
  readonly recurrence?: Recurrence;
}

/**
 * Makes a substep's result `before + weight × (updated − before)`, where `before` is what the previous substep started
 * from, or the first. It is for one field with no reaction, on the CPU.
 */
export interface Recurrence {
  weight(substep: number): number;
  /** The share of the clock's stretch at which a substep starts. */
  time(substep: number): number;
}

/** The share of the clock's stretch at which a stage's substep starts. */
export function timeOf({ repeats, recurrence }: Stage, substep: number): number {
  return recurrence ? recurrence.time(substep) : substep / repeats;
}

/** Diffusion and decay: `c ← (1 − decay) c + Σ w (neighbour − c)`, with the weights `w` of `faceWeight`. */
export interface Transport extends Surroundings {
  /** The diffusion number. A material with 0 is sealed. */
  readonly diffusion: ByMaterial;
  readonly decay: ByMaterial;
}

/** What a site has for neighbours. */
export interface Surroundings {
  /** The axes along which there are neighbours. Across a wall that several of them share, the first one's rule holds. */
  readonly axes: readonly Axis[];
  /** A `derivative` is the change over the distance between neighbours. */
  readonly boundaries: Boundaries;
  /** Whose material lies beyond a wall: the site's own, or that of the nearest site. They differ only on hexagons. */
  readonly wallMaterial: 'own' | 'nearest';
}

/** What a name in a reaction's term stands for. A function gives a number that follows the clock. */
export type Variable = Field | Axis | 'material' | (() => number);

/** `c ← c + scale × term`, with the term evaluated in double precision unless it names another. */
export interface Reaction {
  readonly term: Expression;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly scale: ByMaterial;
  /** Only the wasm back end names one, for itself. */
  readonly precision?: Precision;
}

/** `c ← min(max(c, min), max)`. */
export interface Limits {
  readonly min: ByMaterial;
  readonly max: ByMaterial;
}

/** `c ← held`, and then `c ← c + rate + bySite − min(relative × c, max)`. */
export interface Sources {
  /** NaN for a material that holds no value. */
  readonly held?: ByMaterial;
  readonly rate?: ByMaterial;
  readonly uptake?: { readonly relative: ByMaterial; readonly max: ByMaterial };
  /** In the grid's layout and in the arena. Its owner may change it between runs. */
  readonly bySite?: Float32Array;
}

/** The weight of the face between two diffusion numbers: their mean, unless a sealed material shuts it. */
export function faceWeight(own: number, other: number, atWall: boolean): number {
  return own !== 0 && (other !== 0 || atWall) ? (own + other) / 2 : 0;
}

/** Whether some number of a stage follows the clock. */
export function isTimed({ updates }: Stage): boolean {
  return updates.some(
    ({ transport, reaction }) =>
      (transport && hasTimedWall(transport.boundaries)) ||
      [...(reaction?.variables.values() ?? [])].some((variable) => typeof variable === 'function'),
  );
}
