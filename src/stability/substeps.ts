import { AXES, extendedAxes, type Geometry } from '../lattice/geometry.js';

export interface Coefficients {
  readonly diffusion: number;
  readonly decay: number;
}

/** What a lattice allows forward Euler. */
export interface LatticeLimits {
  /** The largest diffusion number that CompuCell3D lets one substep have. */
  readonly diffusionNumber: number;
  /** The largest magnitude of an eigenvalue of the lattice's Laplacian. */
  readonly eigenvalue: number;
  /** The factor on diffusion that makes a field spread as it does on a square lattice. */
  readonly autoscale: number;
}

export function latticeLimits({ dim, latticeType }: Geometry): LatticeLimits {
  const dimensions = extendedAxes(dim).length;
  const flat = dimensions < AXES.length;
  if (latticeType === 'square')
    return { diffusionNumber: flat ? 0.23 : 0.14, eigenvalue: 4 * dimensions, autoscale: 1 };
  return flat
    ? { diffusionNumber: 0.16, eigenvalue: 9, autoscale: 1 / Math.sqrt(3) }
    : { diffusionNumber: 0.08, eigenvalue: 16, autoscale: 2 ** (-4 / 3) };
}

/** The substeps that keep all of these coefficients stable: CompuCell3D's count, raised where it is too low. */
export function substepCount(coefficients: readonly Coefficients[], geometry: Geometry): number {
  const { diffusionNumber, eigenvalue } = latticeLimits(geometry);
  // Single precision decides the count in CompuCell3D: 1.12 / 0.16 must give 7, and not 8.
  const { fround } = Math;
  const needs = coefficients.flatMap(({ diffusion, decay }) => [
    fround(diffusion) / fround(diffusionNumber),
    decay,
    (eigenvalue * diffusion + decay) / 2,
  ]);
  return needs.reduce((most, need) => Math.max(most, Math.ceil(fround(need))), 1);
}
