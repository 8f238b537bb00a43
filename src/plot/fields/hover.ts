import { AXES } from '../../lattice/geometry.js';
import type { FloatArray } from '../../lattice/precision.js';
import type { Measure } from '../../stability/units.js';
import type { Trace } from '../figure/plotly.js';
import { rowsOf } from '../numbers.js';
import { escapeLabel } from '../text.js';
import type { CellMap } from './subject.js';
import type { Tiling } from './tiling.js';

type Channel = FloatArray | Int32Array;

export interface HoverParts {
  /** The name of the value, if it is to be shown. */
  readonly label?: string;
  /** The value at each site, if the trace's own `z` is something else. */
  readonly values?: FloatArray;
  readonly cellIds?: Int32Array;
  readonly cells?: CellMap;
  /** How many such maps the figure holds. */
  readonly frames: number;
  readonly site?: Measure;
}

/**
 * Plotly cannot look a name up, so each tile carries its own. Past this many, it carries its type's id. Names take more
 * room than all else in a frame, so an animation, which is large already, gives them up sooner.
 */
const MOST_NAMED = { still: 150_000, animated: 20_000 };

/** The attributes that make a map name the site, the value and the cell under the mouse. */
export function hover(tiling: Tiling, { label, values, cellIds, cells, frames, site }: HoverParts): Trace {
  const { plane } = tiling;
  const needsIndices = plane.block === 1 && plane.grid.latticeType === 'hexagonal';
  const sites = needsIndices ? plane.sites() : undefined;
  const columns = sites?.map((_, index) => index % plane.columns);
  const rows = sites?.map((_, index) => Math.floor(index / plane.columns));
  const channels = [columns, rows, values, cellIds].filter((channel) => channel !== undefined);
  const slot = (channel: Channel): string => `customdata${channels.length > 1 ? `[${channels.indexOf(channel)}]` : ''}`;

  const place = {
    [plane.normal]: plane.at * (needsIndices ? 1 : (site?.size ?? 1)),
    [plane.across]: `%{${columns ? slot(columns) : 'x:.6~g'}}`,
    [plane.up]: `%{${rows ? slot(rows) : 'y:.6~g'}}`,
  };
  const position = `[${AXES.map((axis) => place[axis]).join(', ')}]`;
  const types = cells && typeHover(tiling, cells, frames);
  const lines = [
    site && !needsIndices
      ? `${position} ${escapeLabel(site.unit)}`
      : `${plane.block > 1 ? 'about' : 'site'} ${position}`,
    label !== undefined && `${escapeLabel(label)}: %{${values ? slot(values) : 'z'}:.5~g}`,
    cellIds && `cell id: %{${slot(cellIds)}}`,
    types?.line,
  ];
  const tiles = channels.map((channel) => tiling.spread(channel, 0));
  const hovertemplate = `${lines.filter(Boolean).join('<br>')}<extra></extra>`;
  return { hovertemplate, hoverongaps: false, hovertext: types?.rows, customdata: nest(tiles, tiling.columns) };
}

/** The hover's line for the type of a cell, and what fills it at each tile. */
export function typeHover(
  tiling: Tiling,
  { types, typeNames }: CellMap,
  frames: number,
): { line: string; rows: ArrayLike<number | string>[] } {
  const tiles = tiling.spread(
    tiling.plane.sites().map((site) => types[site]),
    0,
  );
  const rows = rowsOf(tiles, tiling.columns);
  const names = ['Medium'];
  for (const [id, name] of typeNames) names[id] = escapeLabel(name);
  if (tiles.length * frames > MOST_NAMED[frames > 1 ? 'animated' : 'still']) {
    return { line: `type: %{hovertext} (${names.flatMap((name, id) => `${id} ${name}`).join(', ')})`, rows };
  }
  const named = (row: Int32Array): string[] => {
    const list = new Array<string>(row.length);
    for (let tile = 0; tile < row.length; tile++) list[tile] = names[row[tile]];
    return list;
  };
  return { line: 'type: %{hovertext}', rows: rows.map(named) };
}

/** Rows of tiles, each with its one number or its list of them. */
function nest(channels: readonly Channel[], columns: number): unknown {
  if (channels.length <= 1) return channels[0] && rowsOf(channels[0], columns);
  const count = channels.length;
  const Type =
    [Float64Array, Float32Array].find((Float) => channels.some((channel) => channel instanceof Float)) ?? Int32Array;
  const woven: Channel = new Type(count * channels[0].length);
  channels.forEach((channel, offset) => channel.forEach((value, tile) => (woven[tile * count + offset] = value)));
  return rowsOf(woven, count * columns).map((row) => rowsOf(row, count));
}
