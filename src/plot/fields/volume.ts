import { AXES, siteCentre, type Axis, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { check, checkedCount } from '../../model/checks.js';
import { clamp, type Range } from '../numbers.js';
import type { VolumeOptions } from './subject.js';
import { surfaceNet, type Mesh } from './surface-net.js';

const RESOLUTION = 48;

/** A 3D lattice in cubic blocks of sites, few enough to draw surfaces through. */
export class Volume {
  /** The side of a block, in sites. */
  readonly block: number;
  readonly extent: readonly Range[];
  private readonly dim: Point;
  private readonly size: number;
  private readonly cutaway: boolean | readonly number[];

  constructor(
    private readonly grid: Grid,
    { resolution = RESOLUTION, site, slice, at, cutaway = false }: VolumeOptions,
  ) {
    if (grid.axes.length < 3) throw new RangeError("isosurfaces need a 3D lattice; on a plane, try 'contours'");
    if (slice !== undefined || at !== undefined)
      throw new TypeError('isosurfaces fill the lattice; leave out slice and at');
    check('cutaway', cutaway, [
      'true, or a site as [x, y, z]',
      (value) => typeof value === 'boolean' || (Array.isArray(value) && value.length === 3),
    ]);
    if (typeof cutaway !== 'boolean') grid.checkedSite(...cutaway);
    this.cutaway = cutaway;
    const { x, y, z } = grid.dim;
    this.block = Math.ceil(Math.max(x, y, z) / checkedCount('resolution', resolution, 2));
    this.dim = { x: Math.ceil(x / this.block), y: Math.ceil(y / this.block), z: Math.ceil(z / this.block) };
    this.size = site?.size ?? 1;
    const last = siteCentre(grid.latticeType, x - 1, y - 1, z - 1);
    this.extent = AXES.map((axis) => [-0.5 * this.size, (last[axis] + 0.5) * this.size]);
  }

  /** The side of a block, in the units of the axes. */
  get spacing(): number {
    return this.block * this.size;
  }

  /** What a figure must say if it does not show every site. */
  reduction(verb: 'means of' | 'one site in'): string | false {
    const { block } = this;
    return block > 1 && `reduced: ${verb} ${block}×${block}×${block}${verb === 'means of' ? ' sites' : ''}`;
  }

  /** The site in the middle of each block, x fastest. */
  sites(): Int32Array {
    const { grid, dim, block } = this;
    const middle = (index: number, axis: Axis): number =>
      Math.min(this.coordinate(index, axis) * block + (block >> 1), grid.dim[axis] - 1);
    return new Int32Array(dim.x * dim.y * dim.z).map((_, i) =>
      grid.site(middle(i, 'x'), middle(i, 'y'), middle(i, 'z')),
    );
  }

  /**
   * The blocks' values with `blank` in the corner that faces the viewer, if there is to be a cutaway.
   * @param weights Their centre is where the cut ends, unless the options name a site.
   */
  cut(values: Float64Array, blank: number, weights = values.map(() => 1)): Float64Array {
    const { cutaway, block } = this;
    if (!cutaway) return values;
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const [x, y, z] = AXES.map((axis, index) =>
      cutaway === true
        ? weights.reduce((sum, weight, i) => sum + weight * this.coordinate(i, axis), 0) / total
        : (cutaway[index] - (block - 1) / 2) / block,
    );
    const isCut = (i: number): boolean =>
      this.coordinate(i, 'x') > x && this.coordinate(i, 'y') < y && this.coordinate(i, 'z') > z;
    return values.map((value, index) => (isCut(index) ? blank : value));
  }

  /** The mean of each block, x fastest. */
  means(valueAt: (site: number) => number): Float64Array {
    const { dim, block } = this;
    const sums = new Float64Array(dim.x * dim.y * dim.z);
    const counts = new Int32Array(sums.length);
    this.grid.forEachSite((site, x, y, z) => {
      const index = Math.floor(x / block) + dim.x * (Math.floor(y / block) + dim.y * Math.floor(z / block));
      sums[index] += valueAt(site);
      counts[index]++;
    });
    return sums.map((sum, index) => sum / counts[index]);
  }

  /** The surface on which the blocks' values pass a level. With a value for `outside`, it is closed at the walls. */
  isosurface(values: Float64Array, level: number, outside = NaN): Mesh {
    const { dim } = this;
    const contains = (x: number, y: number, z: number): boolean =>
      Math.min(x, y, z) >= 0 && x < dim.x && y < dim.y && z < dim.z;
    const excess = (x: number, y: number, z: number): number =>
      (contains(x, y, z) ? values[x + dim.x * (y + dim.y * z)] : outside) - level;
    const mesh = surfaceNet(dim, excess, (x, y, z) => this.middle(x, y, z));
    const points = mesh.points.map((point) => point.map((value, axis) => clamp(value, ...this.extent[axis])));
    return { ...mesh, points };
  }

  private coordinate(index: number, axis: Axis): number {
    const { x, y } = this.dim;
    return axis === 'x' ? index % x : axis === 'y' ? Math.floor(index / x) % y : Math.floor(index / (x * y));
  }

  private middle(...block: [number, number, number]): number[] {
    const [x, y, z] = block.map((index) => index * this.block);
    const centre = siteCentre(this.grid.latticeType, x, y, z);
    return AXES.map((axis) => (centre[axis] + (this.block - 1) / 2) * this.size);
  }
}
