import type { Axis } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import type { FloatArray } from '../../lattice/precision.js';
import type { Measure } from '../../stability/units.js';
import { COLOUR_OPTIONS, type ColourOptions } from '../colour/colouring.js';
import { FIGURE_OPTIONS, type FigureOptions } from '../figure/layout.js';

/** A number at each site, in the grid's layout. A `Field` is one. */
export interface Scalars {
  readonly name: string;
  readonly grid: Grid;
  readonly values: FloatArray;
  /** The values belong to cells, so the medium is left blank. */
  readonly isCellLevel?: boolean;
}

/** Which cell holds each site, in the grid's layout. */
export interface CellMap {
  readonly grid: Grid;
  /** An index into `ids` for each site. */
  readonly owners: Int32Array;
  /** The ids of the owners, with 0 for the medium. */
  readonly ids: ArrayLike<number>;
  readonly types: Uint8Array;
  /** The name of each type of cell by its id, without the medium. */
  readonly typeNames: ReadonlyMap<number, string>;
}

export interface LatticeOptions extends FigureOptions {
  /** In 3D, the axis that the slider moves along. It is z by default. */
  slice?: Axis;
  /** In 3D, the one slice to show, with no slider. */
  at?: number;
  /** The most sites to show along an axis. Beyond that, blocks of sites are shown as one. */
  resolution?: number;
  /** The size of a site, such as `{ size: 2, unit: 'µm' }`, for axes in that unit. */
  site?: Measure;
}

export const LATTICE_OPTIONS = [...FIGURE_OPTIONS, 'slice', 'at', 'resolution', 'site'] as const;

export interface VolumeOptions extends LatticeOptions {
  /**
   * Draws a 3D lattice as isosurfaces, with the corner that faces the viewer cut away. The cut reaches to the site
   * `[x, y, z]`, or with `true` to the middle of the cells, or of the lattice for a field.
   */
  cutaway?: boolean | readonly [x: number, y: number, z: number];
}

/** Whether the options ask for surfaces in space, and not for a slice. */
export function isVolume({ kind, cutaway }: VolumeOptions & { kind?: string }): boolean {
  if (cutaway && kind && kind !== 'isosurfaces') throw new TypeError(`a cutaway is no ${kind}; leave out kind`);
  return kind === 'isosurfaces' || Boolean(cutaway);
}

export interface FieldPlotOptions extends VolumeOptions, ColourOptions {
  /** A heatmap by default, which on a 1D lattice is a line. Isosurfaces need a 3D lattice. */
  kind?: 'heatmap' | 'contours' | 'surface' | 'isosurfaces';
  /** Set this to `false` for no cell outlines. */
  cells?: boolean;
  /** Roughly how many contours to draw, or how many isosurfaces. Isosurfaces also take a list of values. */
  levels?: number | readonly number[];
}

export const FIELD_OPTIONS = [...LATTICE_OPTIONS, ...COLOUR_OPTIONS, 'kind', 'cells', 'levels', 'cutaway'] as const;

export interface CellPlotOptions extends VolumeOptions {
  /** A map by default. On a 3D lattice, `isosurfaces` shows the cells in space. */
  kind?: 'heatmap' | 'isosurfaces';
  /** The colours of some or all types, by name. */
  colors?: Readonly<Record<string, string>>;
}

/** The options with notes added to the subtitle. */
export function withNotes<Options extends FigureOptions>(
  options: Options,
  ...notes: (string | false | undefined)[]
): Options {
  return { ...options, subtitle: [options.subtitle, ...notes].filter(Boolean).join(' · ') };
}
