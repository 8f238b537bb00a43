import { drawing } from '#figures';
import { Field } from '../../lattice/field.js';
import { formatDim, type Point } from '../../lattice/geometry.js';
import type { FloatArray } from '../../lattice/precision.js';
import { check, checkChoice, FUNCTION, isRecord } from '../../model/checks.js';
import { Raster } from '../../model/data/raster.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { ProfileOptions } from '../../plot/fields/profile.js';
import type { FieldPlotOptions } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import { atPresent, overlayOf } from '../pictures/world-pictures.js';
import { refusePythonSpellings } from '../steppables/python-spellings.js';
import type { World } from '../../engine/world.js';
import { forEachSiteIn, type Box } from './box.js';

/**
 * A concentration, or any other number, at each site. Index it as `field[x, y, z]`. The whole-field operations
 * change it in place and return it; if a result is not finite they throw and change nothing.
 *
 * @example
 * ```ts
 * sim.field.FGF[5, 5, 0] = 10;
 * sim.field.FGF.multiply(0.5).total();
 * ```
 */
export class ChemicalField extends Field {
  readonly #world: World;

  /** @internal */
  constructor(name: string, world: World) {
    super(name, world.grid, world.arena);
    this.#world = world;
  }

  /** @internal */
  get world(): World {
    return this.#world;
  }

  /** The value at a site. Fractional indices are rounded, and a site off the lattice is an error. */
  override get(x: number, y: number, z?: number): number;
  override get(point: Point): number;
  override get(x: number | Point, y?: number, z = 0): number {
    return typeof x === 'object' ? this.#getAt(x) : this.values[this.grid.checkedSite(x, y!, z)];
  }

  /** Sets the value at a site. A site off the lattice, or a value that is not a finite number, is an error. */
  override set(x: number, y: number, z: number, value: number): void;
  override set(point: Point, value: number): void;
  override set(x: number | Point, y: number, z?: number, value?: number): void {
    if (typeof x === 'object') this.#setAt(x, y);
    else this.put(this.grid.checkedSite(x, y, z!), this.checkedValue(value));
  }

  /** Sets every site, or those of a box: Python's `f[2:5, :, 0] = 1` is `f.fill(1, { x: [2, 5], z: 0 })`. */
  fill(value: number, box?: Box): this {
    const { values, grid } = this;
    this.checkedValue(value);
    this.rounding.edited = true;
    if (box !== undefined) forEachSiteIn(grid, box, (site) => (values[site] = value));
    else for (const start of grid.rowStarts) values.fill(value, start, start + grid.rowLength);
    return this;
  }

  /**
   * Sets the sites of each named cell type, as in `fillByType({ Amoeba: 1, Medium: 0 })`. The sites of other types take
   * `otherwise`, or keep their values if it is not given.
   */
  fillByType(byType: Readonly<Record<string, number>>, otherwise?: number): this {
    const { values, grid } = this;
    const { cellTypes, tissue } = this.#world;
    check('the values by type', byType, ['an object such as { Medium: 0 }', isRecord]);
    const table = cellTypes.table(() => (otherwise === undefined ? NaN : this.checkedValue(otherwise)));
    for (const [name, value] of Object.entries(byType)) {
      checkChoice('cell type', name, cellTypes.names);
      table[cellTypes.idOf(name)] = this.checkedValue(value);
    }
    const { types } = tissue;
    this.rounding.edited = true;
    for (const start of grid.rowStarts) {
      for (let site = start, end = start + grid.rowLength; site < end; site++) {
        const value = table[types[site]];
        if (!Number.isNaN(value)) values[site] = value;
      }
    }
    return this;
  }

  /** Replaces each value by a function of it and its position. The function sees the field as it was before. */
  map(replace: (value: number, x: number, y: number, z: number) => number): this {
    check('the argument of map', replace, FUNCTION);
    const { grid } = this;
    const values = this.packed();
    const { x: nx, y: ny, z: nz } = grid.dim;
    const results = new Float64Array(grid.siteCount);
    for (let z = 0, i = 0; z < nz; z++) {
      for (let y = 0; y < ny; y++) {
        for (let x = 0; x < nx; x++, i++) results[i] = this.checkedValue(replace(values[i], x, y, z));
      }
    }
    this.putAll(results);
    return this;
  }

  /** Adds a number, or another field site by site, times `factor`. */
  add(term: Field | number, factor = 1): this {
    this.checkedValue(factor);
    const sums = this.packed('double');
    if (typeof term === 'number') for (let i = 0; i < sums.length; i++) sums[i] += factor * term;
    else for (let i = 0, terms = this.#valuesOf(term); i < sums.length; i++) sums[i] += factor * terms[i];
    return this.copyFrom(sums);
  }

  /** Multiplies by a number, or by another field site by site. */
  multiply(factor: Field | number): this {
    const products = this.packed('double');
    if (typeof factor === 'number') for (let i = 0; i < products.length; i++) products[i] *= factor;
    else for (let i = 0, factors = this.#valuesOf(factor); i < products.length; i++) products[i] *= factors[i];
    return this.copyFrom(products);
  }

  /** Takes all its values from another field, from an image, or from an array in the order of `toArray`. */
  copyFrom(source: Field | Raster | ArrayLike<number>): this {
    if (source instanceof Raster) return this.copyFrom(source.fittedTo(this.dim).values);
    const values = source instanceof Field ? this.#valuesOf(source) : source;
    const { siteCount, dim } = this.grid;
    if (values?.length !== siteCount) {
      throw new RangeError(
        `field ${this.name} needs a field or ${siteCount} values, one for each site of ${formatDim(dim)}`,
      );
    }
    for (let i = 0; i < siteCount; i++) this.checkedValue(values[i]);
    this.putAll(values);
    return this;
  }

  /** A heatmap with cell outlines, or what `kind` asks for. A 1D field is a line, and a 3D one has a slider. */
  plot(options: FieldPlotOptions = {}): Figure {
    return drawing.fieldFigure(this, overlayOf(this.#world), atPresent(this.#world, options));
  }

  /** The values along a line, which by default crosses the middle of the lattice. */
  profile(options: ProfileOptions = {}): Figure {
    return drawing.profileFigure([this], atPresent(this.#world, options));
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.plot()[DISPLAY]();
  }

  /**
   * What `console.log` shows, in place of the padded array.
   * @internal
   */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Field ${this.name} on ${formatDim(this.dim)} sites, from ${this.min()} to ${this.max()}`;
  }

  #getAt({ x, y, z }: Point): number {
    return this.get(x, y, z);
  }

  #setAt({ x, y, z }: Point, value: number): void {
    this.set(x, y, z, value);
  }

  #valuesOf(other: Field): FloatArray {
    const size = formatDim(this.dim);
    const fits = (value: unknown): boolean => value instanceof Field && formatDim(value.dim) === size;
    check(`what field ${this.name} is combined with`, other, [`a number or a field of ${size} sites`, fits]);
    return other.packed();
  }
}

refusePythonSpellings(ChemicalField, ['as_numpy', 'asNumpy']);
