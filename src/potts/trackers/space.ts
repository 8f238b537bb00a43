import { AXES, type Axis, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import {
  abs,
  add,
  choose,
  div,
  equal,
  floor,
  less,
  max,
  min,
  mul,
  multiple,
  quotient,
  remainder,
  round,
  sub,
  sum,
  truncate,
  type Value,
  type Vector,
} from '../staged/index.js';

/** Every site's coordinates are whole multiples of these. */
const UNITS = { square: { x: 1, y: 1, z: 1 }, hexagonal: { x: 1 / 2, y: Math.sqrt(3) / 6, z: Math.sqrt(6) / 3 } };
const UNITS_PER_SITE = { square: { x: 1, y: 1, z: 1 }, hexagonal: { x: 2, y: 3, z: 1 } };

/** The hexagonal shifts, by the row's place among two and then the layer's among three. */
const SHIFTS = {
  x: Array.from({ length: 6 }, (_, i) => rowShift(i % 2, i >> 1) as number),
  y: Array.from({ length: 6 }, (_, i) => layerShift(i >> 1) as number),
};

/** Where sites lie, and the ways between places. It is staged, so it serves the kernel and the trackers alike. */
export class Space {
  readonly unit: Point;
  /** The length of each periodic axis in units, and 0 for the others. */
  readonly period: Point;
  /** The axes along which sites lie apart. On the others every coordinate is 0. */
  readonly axes: readonly Axis[];
  private readonly isHexagonal: boolean;

  constructor(private readonly grid: Grid) {
    const { latticeType, periodic, dim } = grid;
    const [x, y, z] = AXES.map((axis) => (periodic[axis] ? dim[axis] * UNITS_PER_SITE[latticeType][axis] : 0));
    this.unit = UNITS[latticeType];
    this.period = { x, y, z };
    this.isHexagonal = latticeType === 'hexagonal';
    this.axes = AXES.filter((axis) => dim[axis] > 1 || (this.isHexagonal && axis !== 'z'));
  }

  /** A site's coordinates in units. */
  coordinates(site: Value): Vector {
    const { origin, stride } = this.grid;
    const inLattice = sub(site, origin);
    const z = stride.z && quotient(inLattice, stride.z);
    const inLayer = sub(inLattice, multiple(z, stride.z));
    const y = stride.y && quotient(inLayer, stride.y);
    const x = stride.x && sub(inLayer, multiple(y, stride.y));
    if (!this.isHexagonal) return { x, y, z };
    return { x: add(multiple(x, 2), rowShift(y, z)), y: add(multiple(y, 3), layerShift(z)), z };
  }

  /** One of them, for many sites. It is not staged. */
  coordinatesAlong(axis: Axis, sites: Int32Array): Int32Array {
    const { grid } = this;
    const indices = grid.indicesAlong(axis, sites);
    if (!this.isHexagonal || axis === 'z') return indices;
    const [ys, zs] = [grid.indicesAlong('y', sites), grid.indicesAlong('z', sites)];
    const [scale, shifts] = [UNITS_PER_SITE.hexagonal[axis], SHIFTS[axis]];
    for (let i = 0; i < sites.length; i++) indices[i] = scale * indices[i] + shifts[(ys[i] % 2) + 2 * (zs[i] % 3)];
    return indices;
  }

  place(site: Value): Vector {
    const { x, y, z } = this.coordinates(site);
    return { x: mul(x, this.unit.x), y: mul(y, this.unit.y), z: mul(z, this.unit.z) };
  }

  /** The shortest vector between two places, which may cross a periodic edge. */
  between(from: Vector, to: Vector): Vector {
    const { unit, period } = this;
    return {
      x: shortest(sub(to.x, from.x), period.x * unit.x),
      y: shortest(sub(to.y, from.y), period.y * unit.y),
      z: shortest(sub(to.z, from.z), period.z * unit.z),
    };
  }

  /** The site at a place. `toWhole` rounds an array coordinate. */
  siteAt(place: Vector, toWhole: (coordinate: Value) => Value): Value {
    const { dim, periodic, latticeType, origin, stride } = this.grid;
    const index = (axis: Axis, shift: Value): Value => {
      const units = sub(div(place[axis], this.unit[axis]), this.isHexagonal ? shift : 0);
      // The allowance keeps a centre that lies on a hexagonal row from being truncated to the row before.
      const rounded = truncate(toWhole(add(div(units, UNITS_PER_SITE[latticeType][axis]), 1e-9)));
      return periodic[axis] ? remainder(add(rounded, 2 * dim[axis]), dim[axis]) : max(0, min(dim[axis] - 1, rounded));
    };
    const z = index('z', 0);
    const y = index('y', layerShift(z));
    const x = index('x', rowShift(y, z));
    return sum([origin, multiple(x, stride.x), multiple(y, stride.y), multiple(z, stride.z)]);
  }

  /** The image of a coordinate that is nearest the mean of `volume` others, whose sum is `total`. */
  image(axis: Axis, at: Value, total: Value, volume: Value): Value {
    const period = this.period[axis];
    if (period === 0) return at;
    return choose(volume, sub(at, mul(period, round(div(sub(at, div(total, volume)), period)))), at);
  }

  /** Whether an image is so far out that the site might be taken away at another image than it was added at. */
  isFar(axis: Axis, image: Value, total: Value, volume: Value): Value {
    const period = this.period[axis];
    return period && less(mul(period / 4, volume), abs(sub(mul(image, volume), total)));
  }

  /** A sum of `volume` coordinates, folded so that their mean is on the lattice. */
  folded(axis: Axis, total: Value, volume: Value): Value {
    if (this.period[axis] === 0) return total;
    const span = mul(this.period[axis], volume);
    return choose(volume, sub(total, mul(span, floor(div(total, span)))), 0);
  }
}

/** What `Space.image` gives, in plain numbers. */
export function nearestImage(at: number, mean: number, period: number): number {
  return period === 0 ? at : at - period * Math.floor((at - mean) / period + 0.5);
}

function shortest(difference: Value, period: number): Value {
  return period === 0 ? difference : sub(difference, mul(period, round(mul(difference, 1 / period))));
}

/** In units, how far a hexagonal row is shifted along x. */
function rowShift(y: Value, z: Value): Value {
  return equal(equal(remainder(y, 2), 0), equal(remainder(z, 3), 0));
}

/** The same for a layer, along y. */
function layerShift(z: Value): Value {
  return sub(equal(remainder(z, 3), 1), equal(remainder(z, 3), 2));
}
