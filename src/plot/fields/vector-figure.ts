import { AXES } from '../../lattice/geometry.js';
import { checkOptionNames } from '../../model/checks.js';
import { COLOUR_OPTIONS } from '../colour/colouring.js';
import type { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { fieldFrames } from './field-figure.js';
import type { Plane } from './plane.js';
import { Polylines } from './polylines.js';
import { sliced } from './slices.js';
import { LATTICE_OPTIONS, type CellMap, type FieldPlotOptions, type Scalars } from './subject.js';
import { Tiling } from './tiling.js';

/** A field's options, for arrows over a heatmap of their length. */
export type VectorPlotOptions = Omit<FieldPlotOptions, 'kind' | 'levels'>;

/** The x, y and z components of a vector at each site. */
export interface Vectors {
  readonly name: string;
  readonly components: readonly Scalars[];
  /** The vectors belong to cells, which get one arrow each. */
  readonly isCellLevel?: boolean;
}

const ARROWS_ALONG_AXIS = 20;

/** Arrows over a heatmap of their length. In a slice, the arrows show the part that lies in its plane. */
export function vectorFigure(vectors: Vectors, cells: CellMap | undefined, options: VectorPlotOptions = {}): Figure {
  checkOptionNames(options, [...LATTICE_OPTIONS, ...COLOUR_OPTIONS, 'cells']);
  const { name, components, isCellLevel } = vectors;
  const [x, y, z] = components.map(({ values }) => values);
  const { grid } = components[0];
  const length = {
    name: `|${name}|`,
    grid,
    isCellLevel,
    values: x.map((value, site) => Math.hypot(value, y[site], z[site])),
  };
  return sliced(grid, { title: name, ...options }, (planes, noted) => {
    const figures = fieldFrames(
      planes.map((plane) => [length, cells, plane]),
      noted,
    );
    if (grid.axes.length < 2) return figures;
    const arrows = planes.map((plane) => arrowsIn(plane, vectors, cells));
    const longest = arrows.flat().reduce((most, { u, v }) => Math.max(most, Math.hypot(u, v)), 0);
    figures.forEach(({ data }, index) =>
      data.push(...arrowTraces(arrows[index], longest, new Tiling(planes[index], options.site?.size))),
    );
    return figures;
  });
}

interface Arrow {
  /** The index in its plane of the site that it stands on. */
  readonly index: number;
  readonly u: number;
  readonly v: number;
}

function spacingOf({ columns, rows }: Plane): number {
  return Math.ceil(Math.max(columns, rows) / ARROWS_ALONG_AXIS);
}

/** One arrow for each cell or patch: that of the site nearest its middle, among those whose vector is not zero. */
function arrowsIn(plane: Plane, { components, isCellLevel }: Vectors, cells: CellMap | undefined): Arrow[] {
  const [across, up] = [plane.across, plane.up].map((axis) => components[AXES.indexOf(axis)].values);
  const cellIds = isCellLevel && cells ? plane.cellIds(cells) : undefined;
  const spacing = spacingOf(plane);
  const groups = new Map<number, (Arrow & { column: number; row: number })[]>();
  plane.sites().forEach((site, index) => {
    const [u, v, column, row] = [across[site], up[site], index % plane.columns, Math.floor(index / plane.columns)];
    if ((u === 0 && v === 0) || !Number.isFinite(u + v)) return;
    const key = cellIds?.[index] ?? Math.floor(column / spacing) + plane.columns * Math.floor(row / spacing);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push({ index, u, v, column, row });
  });
  return [...groups.values()].map((members) => {
    const mean = (key: 'column' | 'row'): number => members.reduce((sum, each) => sum + each[key], 0) / members.length;
    const [column, row] = [mean('column'), mean('row')];
    const distances = members.map((each) => Math.hypot(each.column - column, each.row - row));
    return members[distances.reduce((best, distance, index) => (distance < distances[best] ? index : best), 0)];
  });
}

/** White arrows with a dark rim, which show on any colour. */
function arrowTraces(arrows: readonly Arrow[], longest: number, tiling: Tiling): Trace[] {
  const scale = (0.45 * spacingOf(tiling.plane) * tiling.x.step * tiling.split) / longest;
  const lines = new Polylines();
  for (const { index, u, v } of arrows) {
    const [x, y] = tiling.middle(index);
    const at = (along: number, aside: number): number[] => [
      x + scale * (along * u - aside * v),
      y + scale * (along * v + aside * u),
    ];
    lines.addLine([at(-1, 0), at(1, 0)]);
    lines.addLine([at(0.35, 0.35), at(1, 0), at(0.35, -0.35)]);
  }
  const rim = lines.trace({ line: { color: 'rgba(20,22,26,0.55)', width: 2.8 } });
  return [rim, { ...rim, name: 'arrows', line: { color: '#ffffff', width: 1.3 } }];
}
