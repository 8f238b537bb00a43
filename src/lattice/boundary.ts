import type { Axis } from './geometry.js';

/** A fixed value, or a fixed slope along the positive axis at either end. */
export type Wall = { readonly value: number } | { readonly derivative: number };

/** What a field does at the two ends of one axis. */
export type AxisBoundary = 'periodic' | { readonly min: Wall; readonly max: Wall };

export type Boundaries = Readonly<Record<Axis, AxisBoundary>>;

export const NO_FLUX: Wall = { derivative: 0 };

export const ENDS = ['min', 'max'] as const;
export type End = (typeof ENDS)[number];
