import { AXES, formatSite, siteCentre } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { zerosLike } from '../../lattice/precision.js';
import { checkOptionNames } from '../../model/checks.js';
import { counted } from '../../model/words.js';
import type { Measure } from '../../stability/units.js';
import { heatmap } from '../charts/heatmap.js';
import { line } from '../charts/series.js';
import { COLOUR_OPTIONS, type ColourOptions } from '../colour/colouring.js';
import type { AxisOptions } from '../figure/axes.js';
import type { Figure } from '../figure/figure.js';
import { FIGURE_OPTIONS, type FigureOptions } from '../figure/layout.js';
import { evenlySpaced, indices } from '../numbers.js';
import { lengthAxis } from './map-layout.js';
import { withNotes, type Scalars } from './subject.js';

export interface LineOptions extends FigureOptions {
  /** The site at which the line starts, as `[x, y]` or `[x, y, z]`. By default it crosses the middle of the lattice. */
  from?: readonly number[];
  /** The site at which it ends. */
  to?: readonly number[];
  /** The size of a site, for an axis in its unit. */
  site?: Measure;
}

/** The line to follow, and how its values are labelled and scaled. */
export type ProfileOptions = LineOptions & Omit<ColourOptions, 'colors'>;
/** The line to follow, and how its values are coloured. */
export type KymographOptions = LineOptions & ColourOptions;

const LINE_OPTIONS = [...FIGURE_OPTIONS, 'from', 'to', 'site'] as const;
const MOST_IN_KYMOGRAPH = 512;

/** The sites that lie nearest a straight line. */
interface Transect {
  readonly sites: readonly number[];
  /** The coordinate of each if the line runs along an axis, and otherwise its distance from the start. */
  readonly places: readonly number[];
  readonly axis: AxisOptions;
  readonly note: string;
}

/** The values of one or several fields along a line. */
export function profileFigure(fields: readonly Scalars[], options: ProfileOptions = {}): Figure {
  checkOptionNames(options, [...LINE_OPTIONS, 'label', 'unit', 'range', 'log']);
  const { sites, places, axis, note } = transectOf(fields[0].grid, options);
  const names = fields.map(({ name }) => name).join(', ');
  const { title = names, label = fields.length > 1 ? 'value' : names, unit, range, log, width, height } = options;
  const series = fields.map(({ name, values }) => ({
    name,
    x: places,
    y: zerosLike(values, sites.length).map((_, i) => values[sites[i]]),
  }));
  const gaps = series.reduce((sum, { y }) => sum + y.filter((value) => !Number.isFinite(value)).length, 0);
  const { subtitle } = withNotes(options, note, gaps > 0 && counted(gaps, 'non-finite site'));
  return line(series, { title, subtitle, width, height, x: axis, y: { label, unit, range, log } });
}

/** A field along a line, across, against time, up. */
export function kymographFigure(
  states: readonly Scalars[],
  time: AxisOptions & { values: readonly number[] },
  options: KymographOptions = {},
): Figure {
  checkOptionNames(options, [...LINE_OPTIONS, ...COLOUR_OPTIONS]);
  const { from, to, site, ...look } = options;
  const [{ name, grid }] = states;
  if (states.some((state) => state.grid !== grid))
    throw new RangeError('the lattice was resized; record each size by itself');
  const { sites, places, axis, note } = transectOf(grid, { from, to, site });
  const few = <Item>(items: readonly Item[]): readonly Item[] => evenlySpaced(items, MOST_IN_KYMOGRAPH);
  const shown = few(sites);
  const rows = few(states).map(({ values }) => shown.map((each) => values[each]));
  const isReduced = Math.max(sites.length, states.length) > MOST_IN_KYMOGRAPH;
  const notes = [
    isReduced && `reduced to ${shown.length} sites and ${rows.length} times`,
    !rows.every((row) => row.every(Number.isFinite)) && 'gaps are not finite',
  ];
  const axes = { x: { ...axis, values: few(places) }, y: { ...time, values: few(time.values) } };
  return heatmap(rows, withNotes({ title: name, label: name, ...look, ...axes }, note, ...notes));
}

function transectOf(grid: Grid, { from, to, site }: LineOptions): Transect {
  if (!from !== !to) throw new TypeError('a line needs both its ends, as in { from: [0, 10], to: [99, 10] }');
  const along = grid.axes[0] ?? 'x';
  const crossing = (end: number): number[] => AXES.map((axis) => (axis === along ? end : grid.dim[axis] >> 1));
  const ends = [from ?? crossing(0), to ?? crossing(grid.dim[along] - 1)];
  const [start, end] = ends.map(([x, y, z = 0]) => grid.position(grid.checkedSite(x, y, z)));
  const moving = AXES.filter((axis) => start[axis] !== end[axis]);
  const steps = Math.max(...AXES.map((axis) => Math.abs(end[axis] - start[axis])));
  const shares = indices(steps + 1).map((step) => step / (steps || 1));
  const sites = shares.map((share) => {
    const [x, y, z] = AXES.map((axis) => start[axis] + share * (end[axis] - start[axis]));
    return grid.checkedSite(x, y, z);
  });

  const [first, last] = [start, end].map(({ x, y, z }) => siteCentre(grid.latticeType, x, y, z));
  const length = Math.hypot(...AXES.map((axis) => last[axis] - first[axis]));
  const [origin, span] = moving.length === 1 ? [first[moving[0]], last[moving[0]] - first[moving[0]]] : [0, length];
  return {
    sites,
    places: shares.map((share) => (origin + share * span) * (site?.size ?? 1)),
    axis: lengthAxis(moving.length === 1 ? moving[0] : 'distance', site),
    note: grid.axes.length > 1 ? `from ${formatSite(start)} to ${formatSite(end)}` : '',
  };
}
