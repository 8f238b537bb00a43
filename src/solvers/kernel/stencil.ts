import { AXES, extendedAxes, type Point } from '../../lattice/geometry.js';
import { LIMITS } from '../../model/limits.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Term } from '../../numerics/convolution/convolution.js';

/** What decides the kernel solver's stencil. */
export interface StencilSettings {
  readonly dim: Point;
  readonly diffusion: number;
  /** The number of sites along the edge of a block. */
  readonly blockSize: number;
}

/** The offsets, in blocks, that lie at one distance from the centre. */
export interface Shell {
  readonly squaredDistance: number;
  readonly offsets: Point[];
  /** Of each offset, relative to the centre's. */
  readonly weight: number;
}

/** The shells that count, nearest first. The centre is shell 0, so a neighbour order is an index. */
export interface Shells {
  readonly shells: Shell[];
  /** Whether shells were left out because the stencil would have been too large. */
  readonly truncated: boolean;
}

/** A weight under this, relative to the centre's, is lost in a single-precision sum. */
const NEGLIGIBLE_WEIGHT = 1e-12;

export function stencilSettings({ diffusion = 0, coarseGrainFactor = 1 }: FieldSpec, dim: Point): StencilSettings {
  return { dim, diffusion, blockSize: coarseGrainFactor };
}

/** The shells up to a neighbour order, without those that lie off the lattice or weigh nothing. */
export function shellsUpTo(order: number, settings: StencilSettings): Shells {
  const { dim, diffusion, blockSize } = settings;
  const reach = Math.min(
    Math.sqrt(-4 * diffusion * Math.log(NEGLIGIBLE_WEIGHT)) / blockSize,
    Math.hypot(dim.x, dim.y, dim.z) / 2,
  );
  for (let radius = Math.min(reach, 2); ; radius = Math.min(reach, radius * 1.25)) {
    const shells = shellsWithin(radius, settings).slice(0, order + 1);
    const complete = shells.length > order || radius === reach;
    if (complete || offsetCount(shells) > LIMITS.kernelOffsets) return { shells, truncated: !complete };
  }
}

function shellsWithin(radius: number, { dim, diffusion, blockSize }: StencilSettings): Shell[] {
  const [alongX, alongY, alongZ] = AXES.map((axis) => steps(dim[axis], Math.floor(radius)));
  const byDistance = new Map<number, Point[]>();
  for (const z of alongZ) {
    for (const y of alongY) {
      for (const x of alongX) {
        const squaredDistance = x * x + y * y + z * z;
        if (squaredDistance > radius ** 2) continue;
        if (!byDistance.has(squaredDistance)) byDistance.set(squaredDistance, []);
        byDistance.get(squaredDistance)?.push({ x, y, z });
      }
    }
  }
  return [...byDistance]
    .sort(([a], [b]) => a - b)
    .map(([squaredDistance, offsets]) => ({
      squaredDistance,
      offsets,
      weight: squaredDistance === 0 ? 1 : Math.exp((-squaredDistance * blockSize ** 2) / (4 * diffusion)),
    }));
}

/** As in CompuCell3D, the stencil is cut to the lattice as its middle site sees it. */
function steps(size: number, reach: number): number[] {
  const middle = Math.floor(size / 2);
  const [first, last] = [0 - Math.min(reach, middle), Math.min(reach, size - 1 - middle)];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function offsetCount(shells: readonly Shell[]): number {
  return shells.reduce((count, { offsets }) => count + offsets.length, 0);
}

/** A field's stencil. Its weights add up to the share that one call's decay leaves. */
export function stencilOf(field: FieldSpec, dim: Point): Term[] {
  const { shells } = shellsUpTo(field.kernel ?? 0, stencilSettings(field, dim));
  const total = shells.reduce((sum, { offsets, weight }) => sum + offsets.length * weight, 0);
  const kept = Math.exp(-Math.max(field.decay ?? 0, 0));
  return shells.flatMap(({ offsets, weight }) =>
    offsets.map((offset) => ({ offset, weight: (kept * weight) / total })),
  );
}

/** For each neighbour order up to the last shell's, the diffusion constant at which a pulse really spreads. */
export function effectiveDiffusionByOrder(shells: readonly Shell[], { dim, blockSize }: StencilSettings): number[] {
  let total = 0;
  let variance = 0;
  return shells.map(({ squaredDistance, offsets, weight }) => {
    total += offsets.length * weight;
    variance += offsets.length * weight * squaredDistance * blockSize ** 2;
    return variance / total / (2 * extendedAxes(dim).length);
  });
}
