import { wrap, type Axis, type Point } from '../../lattice/geometry.js';
import { LANES, type Grid } from '../../lattice/grid.js';
import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../lattice/precision.js';
import type { Allocator } from '../workspace.js';
import type { ConvolutionKernels, Layout } from './kernels.js';

/** One term of a stencil. The offset is in blocks. */
export interface Term {
  readonly offset: Point;
  readonly weight: number;
}

type InPlace = (values: FloatArray) => void;

/** One axis of the lattice of blocks, counted as the grid stores them. */
interface BlockAxis {
  readonly blocks: number;
  /** How far the stencil reaches beyond each end, and how much of that comes from the other end. The rest is 0. */
  readonly reach: number;
  readonly wrapped: number;
}

/**
 * Gives a function that replaces a field by a weighted sum over a stencil: a Gaussian that is cut to a ball and a box,
 * with its nearest terms first. The lattice is cut into cubic blocks; each is read at its lowest corner and written
 * whole. Beyond an edge that is not periodic, the field is 0.
 */
export async function createConvolution(
  grid: Grid,
  terms: readonly Term[],
  blockSize: number,
  kernelsFor: (layout: Layout) => ConvolutionKernels | Promise<ConvolutionKernels>,
  arena: Allocator,
  precision: Precision,
): Promise<InPlace> {
  const [columns, rows, layers] = [0, 1, 2].map((i) => blockAxis(grid, grid.axes.at(i), terms, blockSize));
  const [width, margin] = [columns.blocks, columns.reach].map((sites) => Math.ceil(sites / LANES) * LANES);
  const paddedStride = width + 2 * margin;
  const paddedLayer = paddedStride * (rows.blocks + 2 * rows.reach);
  const padded = arena.allocate(FLOAT_ARRAYS[precision], paddedLayer * (layers.blocks + 2 * layers.reach));
  const paddedOrigin = margin + rows.reach * paddedStride + layers.reach * paddedLayer;
  // With larger blocks the kernels work on an array that has one value for each.
  const [origin, stride, layerStride] =
    blockSize === 1 ? [grid.origin, grid.strides[1], grid.strides[2]] : [0, width, width * rows.blocks];
  const taps = terms.map(({ offset, weight }) => {
    const [along = 0, row = 0, layer = 0] = grid.axes.map((axis) => offset[axis]);
    return { along, across: row * paddedStride + layer * paddedLayer, weight };
  });
  const { wrapped } = columns;
  const { pad, convolve } = await kernelsFor({
    columns: columns.blocks,
    stride,
    padded,
    paddedStride,
    margin,
    wrapped,
    taps,
  });

  function apply(values: FloatArray): void {
    for (let layer = -layers.wrapped; layer < layers.blocks + layers.wrapped; layer++) {
      const site = origin + wrap(layer, layers.blocks) * layerStride;
      for (let row = -rows.wrapped, count; row < rows.blocks + rows.wrapped; row += count) {
        const first = wrap(row, rows.blocks);
        count = Math.min(rows.blocks - first, rows.blocks + rows.wrapped - row);
        pad(values, site + first * stride, paddedOrigin + row * paddedStride + layer * paddedLayer, count);
      }
    }
    for (let layer = 0; layer < layers.blocks; layer++) {
      convolve(values, origin + layer * layerStride, paddedOrigin + layer * paddedLayer, rows.blocks);
    }
  }
  if (blockSize === 1) return apply;
  const coarse = arena.allocate(FLOAT_ARRAYS[precision], layerStride * layers.blocks);
  return byBlocks(grid, blockSize, coarse, stride, apply);
}

/** Does `work` on the lowest corners of the blocks, in rows of `stride` in `coarse`, and gives each block its result. */
function byBlocks(grid: Grid, blockSize: number, coarse: FloatArray, stride: number, work: InPlace): InPlace {
  const [edge, height, depth] = grid.counts.map((count) => Math.min(blockSize, count));
  const [columns, rows, layers] = grid.counts.map((count) => Math.ceil(count / blockSize));
  const [, rowStride, layerStride] = grid.strides;
  const corners = Int32Array.from(
    { length: rows * layers },
    (_, row) => grid.origin + blockSize * ((row % rows) * rowStride + Math.floor(row / rows) * layerStride),
  );
  const otherRows = Int32Array.from(
    { length: height * depth },
    (_, row) => (row % height) * rowStride + Math.floor(row / height) * layerStride,
  ).subarray(1);

  function read(values: FloatArray, corner: number, start: number): void {
    for (let block = 0; block < columns; block++) coarse[start + block] = values[corner + block * edge];
  }
  function write(values: FloatArray, corner: number, start: number): void {
    for (let i = 0; i < edge; i++) {
      for (let block = 0; block < columns; block++) values[corner + block * edge + i] = coarse[start + block];
    }
    for (const step of otherRows) values.copyWithin(corner + step, corner, corner + grid.rowLength);
  }
  return (values) => {
    corners.forEach((corner, row) => read(values, corner, row * stride));
    work(coarse);
    corners.forEach((corner, row) => write(values, corner, row * stride));
  };
}

function blockAxis(grid: Grid, axis: Axis | undefined, terms: readonly Term[], blockSize: number): BlockAxis {
  if (!axis) return { blocks: 1, reach: 0, wrapped: 0 };
  const reach = terms.reduce((most, { offset }) => Math.max(most, Math.abs(offset[axis])), 0);
  return { blocks: grid.dim[axis] / blockSize, reach, wrapped: grid.periodic[axis] ? reach : 0 };
}
