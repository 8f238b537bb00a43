import { AXES, siteCentre, type Axis, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { zerosLike, type FloatArray } from '../../lattice/precision.js';
import { indices } from '../numbers.js';
import type { CellMap } from './subject.js';

/**
 * One slice of a lattice as columns and rows, in square blocks of sites if it has more than `resolution` along an
 * axis. A plane or a line is its own only slice.
 */
export class Plane {
  readonly across: Axis;
  readonly up: Axis;
  /** The side of a block, in sites. */
  readonly block: number;
  readonly columns: number;
  readonly rows: number;
  private readonly origin: number;

  constructor(
    readonly grid: Grid,
    readonly normal: Axis,
    readonly at: number,
    resolution: number,
  ) {
    const others = AXES.filter((axis) => axis !== normal);
    [this.across, this.up] = grid.dim[others[0]] === 1 && grid.dim[others[1]] > 1 ? others.reverse() : others;
    const [width, height] = [grid.dim[this.across], grid.dim[this.up]];
    this.block = Math.ceil(Math.max(width, height) / resolution);
    this.columns = Math.ceil(width / this.block);
    this.rows = Math.ceil(height / this.block);
    this.origin = grid.origin + at * grid.stride[normal];
  }

  /** The indices of a site of the plane. */
  position(i: number, j: number): Point {
    return { x: 0, y: 0, z: 0, [this.across]: i, [this.up]: j, [this.normal]: this.at };
  }

  /** Where a site of the plane lies in space. */
  centre(i: number, j: number): [across: number, up: number] {
    const { x, y, z } = this.position(i, j);
    const centre = siteCentre(this.grid.latticeType, x, y, z);
    return [centre[this.across], centre[this.up]];
  }

  /** The mean of each block, row by row. One site that is not finite makes its block so. */
  means(values: FloatArray): FloatArray {
    const { grid, block, columns, rows, origin } = this;
    const [width, height] = [grid.dim[this.across], grid.dim[this.up]];
    const [step, rowStep] = [grid.stride[this.across], grid.stride[this.up]];
    const means = zerosLike(values, columns * rows);
    for (let row = 0; row < rows; row++) {
      const top = Math.min((row + 1) * block, height);
      for (let column = 0; column < columns; column++) {
        const right = Math.min((column + 1) * block, width);
        let sum = 0;
        for (let j = row * block; j < top; j++) {
          for (let i = column * block; i < right; i++) sum += values[origin + i * step + j * rowStep];
        }
        means[row * columns + column] = sum / ((top - row * block) * (right - column * block));
      }
    }
    return means;
  }

  /** The site in the middle of each block, row by row. */
  sites(): Int32Array {
    const { grid, block, columns, rows, origin } = this;
    const middles = (axis: Axis, count: number): number[] =>
      indices(count).map((index) => Math.min(index * block + (block >> 1), grid.dim[axis] - 1) * grid.stride[axis]);
    const [across, up] = [middles(this.across, columns), middles(this.up, rows)];
    const sites = new Int32Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        sites[row * columns + column] = origin + across[column] + up[row];
    }
    return sites;
  }

  cellIds({ owners, ids }: CellMap): Int32Array {
    return this.sites().map((site) => ids[owners[site]]);
  }

  /** What a figure must say if it does not show every site. */
  reduction(verb: 'means of' | 'one site in'): string | undefined {
    const { block, rows } = this;
    if (block === 1) return undefined;
    return `reduced: ${verb} ${rows > 1 ? `${block}×${block}` : block}${verb === 'means of' ? ' sites' : ''}`;
  }
}
