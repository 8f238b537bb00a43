import { formatDim, type Point } from '../../lattice/geometry.js';
import { MEDIUM } from '../cell-types.js';
import { check, FINITE, NAME } from '../checks.js';
import type { BoxesSpec } from '../initializers.js';
import { LIMITS } from '../limits.js';
import type { SiteValues } from '../solvers.js';
import { formatCount, formatNumber } from '../words.js';
import { BoxPacker } from './boxes.js';
import { siteValuesOf } from './sites.js';
import { LARGEST } from './tables.js';

/** The cell type of every label, or a function that names it for each. A label of the type `Medium` makes no cell. */
export type LabelTypes = string | ((label: number) => string);

/** Why an image cannot be used, and how to fix that. */
export class ImageError extends RangeError {}

/**
 * The numbers of an image, a stack of images or an array.
 *
 * @example
 * ```ts
 * const stain = await readImage('data/stain.png');
 * stain.values[0]; // the first pixel of the first row
 * ```
 */
export class Raster {
  /** Columns, rows and slices. */
  readonly dim: Point;
  /** x runs fastest, then y, then z. */
  readonly values: Float64Array;

  /** @internal */
  constructor(dim: Point, values: Float64Array) {
    this.dim = dim;
    this.values = values;
  }

  /** A cell for each label, as one of a model's `initializers`. Label 0 is medium, and the others are the cells' ids. */
  cells(types: LabelTypes): BoxesSpec {
    check('the cell type', types, ['a name, or a function from a label to a name', isLabelTypes]);
    const { dim, values } = this;
    const packer = new BoxPacker();
    const typeByLabel = new Map([[0, MEDIUM]]);
    for (let start = 0, end = 1, runs = 0; start < values.length; start = end++) {
      const label = values[start];
      while (end % dim.x !== 0 && values[end] === label) end++;
      if (!typeByLabel.has(label)) {
        this.#checkLabel(start);
        const type = typeof types === 'string' ? types : types(label);
        check(`the type of label ${label}`, type, NAME);
        typeByLabel.set(label, type);
      }
      const type = typeByLabel.get(label)!;
      if (type === MEDIUM) continue;
      if (++runs > LIMITS.labelRuns) {
        throw new ImageError(
          `the label changes more than ${formatCount(LIMITS.labelRuns)} times along the rows; ${SEGMENT}`,
        );
      }
      const min = this.#position(start);
      packer.add({ label, cluster: label, type, min, max: { ...min, x: min.x + end - start - 1 } });
    }
    return packer.finish(dim);
  }

  /** The numbers times `scale`, as a field's `initial` in a model. */
  field(scale = 1): SiteValues {
    check('the scale', scale, FINITE);
    const value = this.values.map((each) => each * scale);
    const bad = value.findIndex((each) => !(Math.abs(each) <= LARGEST.value));
    if (bad < 0) return siteValuesOf({ kind: 'grid', dim: this.dim, value });
    const fix = Number.isFinite(value[bad])
      ? `beyond the limit of ${LARGEST.value}; rescale it`
      : 'which is no concentration; put a number in its place, as numpy.nan_to_num does';
    throw new ImageError(`the value at ${this.#place(bad)} is ${formatNumber(value[bad])}, ${fix}`);
  }

  /**
   * The same numbers on a lattice. A flat image fits any plane, with its rows along the earlier axis.
   * @internal
   */
  fittedTo(lattice: Point): Raster {
    const extents = ({ x, y, z }: Point): string => [x, y, z].filter((size) => size !== 1).join();
    if (extents(this.dim) === extents(lattice)) return new Raster(lattice, this.values);
    throw new ImageError(misfit(this.dim, lattice));
  }

  /**
   * With the last row of each slice first.
   * @internal
   */
  flipped(): Raster {
    const { dim, values } = this;
    const flipped = new Float64Array(values.length);
    for (let row = 0; row < dim.y * dim.z; row++) {
      const mirrored = row + dim.y - 1 - 2 * (row % dim.y);
      flipped.set(values.subarray(row * dim.x, (row + 1) * dim.x), mirrored * dim.x);
    }
    return new Raster(dim, flipped);
  }

  #checkLabel(index: number): void {
    const label = this.values[index];
    const refuse = (fault: string): never => {
      throw new ImageError(`the label at ${this.#place(index)} is ${label}, which is ${fault}`);
    };
    if (!Number.isInteger(label))
      refuse(`not a whole number; ${SEGMENT}, and resize labels only by the nearest neighbour`);
    if (label < 0) refuse('negative; give medium the label 0, and number the cells from 1');
    if (label > LARGEST.whole) refuse(`above ${formatCount(LARGEST.whole)}; number the cells from 1`);
  }

  #position(index: number): Point {
    const { x, y } = this.dim;
    return { x: index % x, y: Math.floor(index / x) % y, z: Math.floor(index / (x * y)) };
  }

  #place(index: number): string {
    const { x, y, z } = this.#position(index);
    return `(${x}, ${y}, ${z})`;
  }
}

const SEGMENT = 'if the image holds intensities, segment it first';

function isLabelTypes(value: unknown): boolean {
  return typeof value === 'function' || NAME[1](value);
}

/** What to say of an image whose size is not the lattice's. */
export function misfit(image: Point, lattice: Point): string {
  const sizes = `the image is ${formatDim(image)} (x, y, z), but the lattice is ${formatDim(lattice)}`;
  const holds = (x: number, y: number, z: number): boolean => x === lattice.x && y === lattice.y && z === lattice.z;
  if (holds(image.y, image.x, image.z) || holds(image.z, image.y, image.x))
    return `${sizes}; an array is shaped (y, x) or (z, y, x), so transpose it, or swap the lattice's sizes`;
  if ([3, 4].includes(image.x) && holds(image.y, image.z, 1))
    return `${sizes}; its last axis seems to hold colours, so save one channel`;
  return `${sizes}; give the lattice the image's size, or crop or resize the image`;
}
