import type { End } from '../../../lattice/boundary.js';
import type { Axis, Geometry } from '../../../lattice/geometry.js';
import type { Precision } from '../../../lattice/precision.js';
import type { Surroundings } from '../update.js';

/** Where a kernel finds a number or an address: an offset in bytes into its parameters. */
export type Slot = number;

/**
 * All that a kernel's code depends on: updates with their numbers and arrays taken out into slots. Those that differ
 * only in numbers have the same shape, and so the same code.
 */
export interface Shape {
  readonly geometry: Geometry;
  /** Of the fields that it updates, and of its arithmetic and its coefficients. */
  readonly precision: Precision;
  readonly updates: readonly UpdateShape[];
  /** The array of `MaterialCodes`, if any coefficient depends on the material. */
  readonly codes?: { readonly array: Slot; readonly span: number };
}

/** One number for all sites, or a table that material codes lead into. */
export type Coefficient = { readonly uniform: Slot } | { readonly table: Slot };

export interface UpdateShape {
  readonly old: Slot;
  readonly next: Slot;
  readonly transport?: TransportShape;
  readonly reaction?: { readonly term: Term; readonly precision: Precision; readonly scale?: Coefficient };
  readonly limits?: { readonly min: Coefficient; readonly max: Coefficient };
  readonly sources?: SourcesShape;
  readonly start?: { readonly values: Slot; readonly drift: Slot };
}

export interface TransportShape {
  /** The walls' numbers are not these, but those in `walls`. */
  readonly surroundings: Surroundings;
  readonly walls: Partial<Record<Axis, Record<End, { readonly value: Slot } | { readonly rise: Slot }>>>;
  /** The factor on the site's own value. */
  readonly kept: Coefficient;
  readonly faces: UniformFaces | MixedFaces;
}

/** All faces have one weight. `outflow` is the number of neighbours, unless `kept` has already lost their share. */
export interface UniformFaces {
  readonly weight: Slot;
  readonly outflow?: Slot;
}

/** Each side gives a face half of its weight. A sealed side gives -Infinity, and a negative sum counts as 0. */
export interface MixedFaces {
  readonly half: Coefficient;
  readonly canSeal: boolean;
}

export interface SourcesShape {
  readonly held?: Coefficient;
  readonly rate?: Coefficient;
  readonly uptake?: { readonly relative: Coefficient; readonly max: Coefficient };
  readonly bySite?: Slot;
  /** Whether those by material leave material 0 as it is. */
  readonly sparesBackground: boolean;
}

/** A reaction's formula. No name from a model is left in it. */
export type Term =
  | { readonly constant: Slot }
  | { readonly array: Slot; readonly precision: Precision }
  | { readonly axis: Axis }
  | { readonly coefficient: Coefficient }
  | { readonly base: Term; readonly exponent: number }
  | { readonly operation: string; readonly operands: readonly Term[] };
