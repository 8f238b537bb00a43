import type { Axis } from './geometry.js';

/** A fixed value, or a fixed slope along the positive axis at either end. */
export type Wall = ({ readonly value: number } | { readonly derivative: number }) & {
  /** Set if the number follows a formula in the time. It must then be read afresh in each substep. */
  readonly formula?: string;
};

/** What a field does at the two ends of one axis. */
export type AxisBoundary = 'periodic' | { readonly min: Wall; readonly max: Wall };

export type Boundaries = Readonly<Record<Axis, AxisBoundary>>;

export const NO_FLUX: Wall = { derivative: 0 };

export const ENDS = ['min', 'max'] as const;
export type End = (typeof ENDS)[number];

export function timedWall(kind: 'value' | 'derivative', formula: string, read: () => number): Wall {
  return Object.defineProperty({ formula }, kind, { get: read, enumerable: true }) as Wall;
}

export function hasTimedWall(boundaries: Boundaries): boolean {
  return Object.values(boundaries).some((axis) => axis !== 'periodic' && ENDS.some((end) => axis[end].formula));
}
