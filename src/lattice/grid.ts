import {
  AXES,
  extendedAxes,
  formatDim,
  siteCount,
  type Axis,
  type Geometry,
  type LatticeType,
  type Point,
} from './geometry.js';

/** Float32 values in one SIMD vector. */
export const LANES = 4;

/**
 * How a lattice is laid out in memory. A *site* is an index into any array of this layout, so fields and cells
 * share their indices.
 *
 * Flat axes take no room: a plane in yz is stored as one in xy is. Every other axis has one ghost site at each
 * end, and each row starts on a vector boundary.
 */
export class Grid implements Geometry {
  readonly dim: Point;
  readonly latticeType: LatticeType;
  readonly periodic: Readonly<Record<Axis, boolean>>;
  /** The axes that are not flat, fastest first. Rows run along the first. */
  readonly axes: readonly Axis[];
  /** The change of index for one step along each axis; 0 on a flat one. */
  readonly stride: Point;
  /** The numbers of columns, rows and layers, and the change of index from one to the next; 0 where there is one. */
  readonly counts: readonly [columns: number, rows: number, layers: number];
  readonly strides: readonly number[];
  /** The index of (0, 0, 0). */
  readonly origin: number;
  /** The length of an array in this layout, ghosts and padding included. */
  readonly length: number;
  readonly siteCount: number;
  readonly rowLength: number;
  /** The first site of each row, in lattice order. */
  readonly rowStarts: Int32Array;

  constructor({ dim, latticeType, periodic }: Geometry) {
    this.dim = Object.freeze({ x: dim.x, y: dim.y, z: dim.z });
    this.latticeType = latticeType;
    this.periodic = periodic;
    this.axes = extendedAxes(dim);
    this.siteCount = siteCount(dim);

    const [columns = 1, rows = 1, layers = 1] = this.axes.map((axis) => dim[axis]);
    const rowStride = Math.ceil((columns + 2) / LANES) * LANES;
    const layerStride = rowStride * (rows > 1 ? rows + 2 : 1);
    const strides = [1, rowStride, layerStride];
    const strideOf = (axis: Axis): number => strides[this.axes.indexOf(axis)] ?? 0;
    this.stride = { x: strideOf('x'), y: strideOf('y'), z: strideOf('z') };
    this.counts = [columns, rows, layers];
    this.strides = strides.map((stride, i) => (i < this.axes.length ? stride : 0));
    this.origin = LANES + (rows > 1 ? rowStride : 0) + (layers > 1 ? layerStride : 0);
    this.length = layerStride * (layers > 1 ? layers + 2 : 1) + 2 * LANES;
    this.rowLength = columns;
    this.rowStarts = Int32Array.from(
      { length: rows * layers },
      (_, row) => this.origin + (row % rows) * rowStride + Math.floor(row / rows) * layerStride,
    );
  }

  /** The site at a position, unchecked. */
  site(x: number, y: number, z: number): number {
    const { stride } = this;
    return this.origin + x * stride.x + y * stride.y + z * stride.z;
  }

  contains(x: number, y: number, z: number): boolean {
    const { dim } = this;
    return x >= 0 && x < dim.x && y >= 0 && y < dim.y && z >= 0 && z < dim.z;
  }

  /** The site nearest a position that came from a user, such as a centre of mass. Throws if it is off the lattice. */
  checkedSite(x: number, y: number, z: number): number {
    // Scripts call this for every pixel, and V8 inlines it only while it is short.
    const { dim } = this;
    const plain = x === x >>> 0 && y === y >>> 0 && z === z >>> 0 && x < dim.x && y < dim.y && z < dim.z;
    return plain ? this.site(x, y, z) : this.nearestSite(x, y, z);
  }

  position(site: number): Point {
    const { stride } = this;
    let rest = site - this.origin;
    const z = stride.z && Math.floor(rest / stride.z);
    rest -= z * stride.z;
    const y = stride.y && Math.floor(rest / stride.y);
    return { x: rest - y * stride.y, y, z };
  }

  /** One index of each site's position. */
  indicesAlong(axis: Axis, sites: Int32Array): Int32Array {
    const indices = new Int32Array(sites.length);
    const { origin } = this;
    const stride = this.stride[axis];
    const cycle = this.strides[this.axes.indexOf(axis) + 1] || this.length;
    if (stride !== 0) for (let i = 0; i < sites.length; i++) indices[i] = ((sites[i] - origin) % cycle) / stride;
    return indices;
  }

  /** Visits every site, x fastest. */
  forEachSite(visit: (site: number, x: number, y: number, z: number) => void): void {
    const { dim } = this;
    for (let z = 0; z < dim.z; z++) {
      for (let y = 0; y < dim.y; y++) {
        for (let x = 0; x < dim.x; x++) visit(this.site(x, y, z), x, y, z);
      }
    }
  }

  /** Copies an array of this layout into `packed`, which has one entry for each site, x fastest. */
  pack<Values extends SiteArray>(padded: SiteArray, packed: Values): Values {
    const { rowLength } = this;
    this.rowStarts.forEach((start, row) => packed.set(padded.subarray(start, start + rowLength), row * rowLength));
    return packed;
  }

  /** The inverse of {@link pack}. */
  unpack(packed: SiteArray, padded: SiteArray): void {
    const { rowLength } = this;
    this.rowStarts.forEach((start, row) => padded.set(packed.subarray(row * rowLength, (row + 1) * rowLength), start));
  }

  private nearestSite(...position: unknown[]): number {
    const shown = `[${position.map((index) => (typeof index === 'string' ? `'${index}'` : String(index))).join(', ')}]`;
    if (!position.every((index) => typeof index === 'number')) {
      throw new TypeError(`${shown} is not a position; give three numbers, as in [x, y, z]`);
    }
    // Halves round away from zero, as in CompuCell3D.
    const [x, y, z] = position.map((index, i) => {
      const [nearest, size] = [Math.sign(index) * Math.round(Math.abs(index)), this.dim[AXES[i]]];
      // A centre of mass may lie between the last site of a periodic axis and the first.
      return nearest === size && index < size && this.periodic[AXES[i]] ? 0 : nearest;
    });
    if (this.contains(x, y, z)) return this.site(x, y, z);
    const last = `[${this.dim.x - 1}, ${this.dim.y - 1}, ${this.dim.z - 1}]`;
    throw new RangeError(`${shown} is off the ${formatDim(this.dim)} lattice; indices run from [0, 0, 0] to ${last}`);
  }
}

export type SiteArray = Float32Array | Float64Array | Int32Array | Uint8Array;
