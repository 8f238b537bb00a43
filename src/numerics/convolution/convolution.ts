import { wrap, type Axis, type Point } from '../../lattice/geometry.js';
import { LANES, type Grid } from '../../lattice/grid.js';
import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../lattice/precision.js';
import type { Allocator } from '../workspace.js';
import type { ConvolutionKernels, Taps } from './kernels.js';

/** One term of a stencil. The offset is in blocks. */
export interface Term {
  readonly offset: Point;
  readonly weight: number;
}

/** One axis of the lattice of blocks, counted as the grid stores them. */
interface BlockAxis {
  readonly blocks: number;
  /** How far the stencil reaches beyond each end. */
  readonly reach: number;
  readonly periodic: boolean;
  /** The sites along a block's edge, and the change of index in the grid from one site to the next. */
  readonly blockSize: number;
  readonly stride: number;
}

/**
 * Replaces a field by a weighted sum over a stencil. The lattice is cut into cubic blocks; each is read at its lowest
 * corner and written whole. Beyond an edge that is not periodic, the field is 0.
 */
export class Convolution {
  private readonly axes: BlockAxis[];
  /** The value of each block, inside a margin as wide as the stencil's reach. */
  private readonly padded: FloatArray;
  private readonly paddedStrides: number[];
  private readonly taps: Taps;
  private readonly coarseRow: FloatArray;

  constructor(
    private readonly grid: Grid,
    terms: readonly Term[],
    blockSize: number,
    private readonly kernels: ConvolutionKernels,
    arena: Allocator,
    precision: Precision,
  ) {
    const Values = FLOAT_ARRAYS[precision];
    this.axes = [0, 1, 2].map((i) => blockAxis(grid, grid.axes.at(i), terms, blockSize));
    const [columns, rows, layers] = this.axes.map(({ blocks, reach }) => blocks + 2 * reach);
    const rowStride = Math.ceil(columns / LANES) * LANES;
    this.paddedStrides = [1, rowStride, rowStride * rows];
    this.padded = arena.allocate(Values, rowStride * rows * layers);
    this.coarseRow = arena.allocate(Values, this.axes[0].blocks);
    this.taps = {
      weights: arena.allocate(Values, terms.length),
      steps: arena.allocate(Int32Array, terms.length),
    };
    terms.forEach(({ offset, weight }, tap) => {
      this.taps.weights[tap] = weight;
      this.taps.steps[tap] = grid.axes.reduce((step, axis, i) => step + offset[axis] * this.paddedStrides[i], 0);
    });
  }

  apply(values: FloatArray): void {
    const [, rows, layers] = this.axes;
    for (let layer = -margin(layers); layer < layers.blocks + margin(layers); layer++) {
      for (let row = -margin(rows); row < rows.blocks + margin(rows); row++) {
        this.readRow(values, this.corner(wrap(row, rows.blocks), wrap(layer, layers.blocks)), this.start(row, layer));
      }
    }
    for (let layer = 0; layer < layers.blocks; layer++) {
      for (let row = 0; row < rows.blocks; row++)
        this.writeRow(values, this.corner(row, layer), this.start(row, layer));
    }
  }

  private readRow(values: FloatArray, corner: number, start: number): void {
    const { padded } = this;
    const { blocks, blockSize } = this.axes[0];
    if (blockSize === 1) this.kernels.copyRow(values, corner, padded, start);
    else for (let block = 0; block < blocks; block++) padded[start + block] = values[corner + block * blockSize];
    // Working outwards also wraps a stencil that is wider than the lattice.
    for (let out = 1, most = margin(this.axes[0]); out <= most; out++) {
      padded[start - out] = padded[start - out + blocks];
      padded[start + blocks - 1 + out] = padded[start - 1 + out];
    }
  }

  private writeRow(values: FloatArray, corner: number, start: number): void {
    const { kernels, taps, padded, coarseRow } = this;
    const [{ blocks, blockSize }, rows, layers] = this.axes;
    if (blockSize === 1) return kernels.convolveRow(taps, padded, start, values, corner);

    kernels.convolveRow(taps, padded, start, coarseRow, 0);
    for (let layer = 0; layer < layers.blockSize; layer++) {
      for (let row = 0; row < rows.blockSize; row++) {
        for (let block = 0, site = corner + row * rows.stride + layer * layers.stride; block < blocks; block++) {
          for (let i = 0; i < blockSize; i++) values[site++] = coarseRow[block];
        }
      }
    }
  }

  /** The first site of a row of blocks. */
  private corner(row: number, layer: number): number {
    const { axes } = this;
    return this.grid.origin + row * axes[1].blockSize * axes[1].stride + layer * axes[2].blockSize * axes[2].stride;
  }

  /** Where a row of blocks starts in `padded`. */
  private start(row: number, layer: number): number {
    const { axes, paddedStrides } = this;
    return axes[0].reach + (row + axes[1].reach) * paddedStrides[1] + (layer + axes[2].reach) * paddedStrides[2];
  }
}

function blockAxis(grid: Grid, axis: Axis | undefined, terms: readonly Term[], blockSize: number): BlockAxis {
  if (!axis) return { blocks: 1, reach: 0, periodic: false, blockSize: 1, stride: 0 };
  const reach = terms.reduce((most, { offset }) => Math.max(most, Math.abs(offset[axis])), 0);
  return {
    blocks: grid.dim[axis] / blockSize,
    reach,
    periodic: grid.periodic[axis],
    blockSize,
    stride: grid.stride[axis],
  };
}

/** How much of the margin is filled. The rest stays 0. */
function margin({ periodic, reach }: BlockAxis): number {
  return periodic ? reach : 0;
}
