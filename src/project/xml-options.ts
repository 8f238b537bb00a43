import type { ReadOptions } from '../loading/document.js';
import type { ParameterValues } from '../cc3dml/parameters.js';
import type { Point } from '../lattice/geometry.js';
import type { CellTypeSpec } from '../model/cell-types.js';
import { isRecord } from '../model/checks.js';

export interface XmlOptions {
  /** Values for the model's `{{name}}` placeholders. */
  readonly parameters?: ParameterValues;
  /** A script may read parameters for which the model has no placeholder. */
  readonly scripted?: boolean;
  /** The size of the lattice, for text without `<Potts>`. An axis that is left out has one site. */
  readonly dim?: { readonly x: number; readonly y?: number; readonly z?: number } | readonly number[];
  /** The cell types, for text without the CellType plugin. */
  readonly cellTypes?: readonly (string | CellTypeSpec)[];
}

/** Checks the kinds of the options. Their values are validated with the model. */
export function checkedOptions({ parameters = {}, scripted, dim, cellTypes }: XmlOptions): ReadOptions {
  const isType = (type: unknown): boolean => typeof type === 'string' || isRecord(type);
  if (cellTypes !== undefined && !(Array.isArray(cellTypes) && cellTypes.every(isType))) {
    throw new TypeError("the option cellTypes must be an array of names, as in ['Amoeba', 'Wall']");
  }
  return {
    parameters,
    scripted,
    dim: dim === undefined ? undefined : pointOf(dim),
    cellTypes: structuredClone(cellTypes),
  };
}

function pointOf(dim: unknown): Point {
  if (isRecord(dim)) return { y: 1, z: 1, ...dim } as Point;
  if (!Array.isArray(dim) || dim.length < 1 || dim.length > 3) {
    throw new TypeError('the option dim must be { x, y, z } or an array of up to three sizes, as in [100, 100]');
  }
  const [x, y = 1, z = 1] = dim as number[];
  return { x, y, z };
}
