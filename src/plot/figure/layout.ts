// Every size and place is fixed here rather than left to Plotly, so that the PNG can put each part where Plotly does.

import { checkedCount } from '../../model/checks.js';
import { clamp, extent, type Range } from '../numbers.js';
import { escapeLabel, labelText } from '../text.js';
import { errorRanges } from './errors.js';
import type { Axis, Layout, Legend, Trace } from './plotly.js';
import { SIZES, theme } from './theme.js';
import { ticksOf } from './ticks.js';

export interface FigureOptions {
  /** The text above the figure. */
  title?: string;
  /** A line of small text under the title. */
  subtitle?: string;
  /** The width of the area inside the axes, in pixels. */
  width?: number;
  /** The height of the area inside the axes, in pixels. */
  height?: number;
}

export const FIGURE_OPTIONS = ['title', 'subtitle', 'width', 'height'] as const;

/** The layout around a plotting area of a given size, with room on its right for the traces' colour bar and legend. */
export function layoutOf(
  traces: readonly Trace[],
  options: FigureOptions,
  size: readonly [number, number],
  yaxis: Axis = {},
): Layout {
  const { paper, ink } = theme();
  const width = checkedCount('width', options.width ?? Math.round(size[0]), 20);
  const height = checkedCount('height', options.height ?? Math.round(size[1]), 4);
  const bars = traces.filter(({ showscale }) => showscale);
  const barRoom = Math.max(
    0,
    ...bars.map((bar) => 70 + labelRoom([bar.zmin ?? bar.cmin ?? 0, bar.zmax ?? bar.cmax ?? 1], bar.colorbar)),
  );
  const names = traces.flatMap(({ showlegend, name }) => (showlegend ? (name ?? '') : []));
  const legendRoom = names.length > 0 ? 70 + Math.max(...names.map(textRoom)) : 0;
  const left = 36 + Math.max(labelRoom(heightsOf(traces, yaxis), yaxis), ...nameRooms(traces), 21);
  const margin = { l: left, r: clamp(barRoom + legendRoom, 24, 400), t: headingRoom(options), b: 52 };
  const legend: Legend = { x: 1 + (barRoom + 6) / width, y: 1, xanchor: 'left', yanchor: 'top' };
  return {
    ...{ width: margin.l + width + margin.r, height: margin.t + height + margin.b, margin },
    ...{ paper_bgcolor: paper, plot_bgcolor: paper, xaxis: {}, yaxis, showlegend: names.length > 0, legend },
    font: { family: '"Open Sans", "Segoe UI", Helvetica, Arial, sans-serif', size: SIZES.text, color: ink },
    ...heading(options, margin.t + height + margin.b),
  };
}

/** The pixels that a label is likely to take, in whichever font the browser has. */
function textRoom(label: string): number {
  return 7 * labelText(label).length;
}

function labelRoom([low, high]: Range, axis: Axis = {}): number {
  const ticks = low < high ? ticksOf(axis, [low, high], 9) : [];
  return Math.max(14, ...ticks.map(({ label }) => textRoom(label)));
}

function heightsOf(traces: readonly Trace[], { type, range }: Axis): Range {
  if (range) return [range[0], range[1]];
  const values = traces.flatMap((trace) => [(trace.y ?? []) as ArrayLike<number>, ...errorRanges(trace, 'y')]);
  return type === 'log' ? (extent(values, 0).map(Math.log10) as Range) : extent(values);
}

function nameRooms(traces: readonly Trace[]): number[] {
  return traces.flatMap(({ y = [] }) => (typeof y[0] === 'string' ? Array.from(y as string[], textRoom) : []));
}

export function headingRoom({ title, subtitle }: FigureOptions): number {
  return title && subtitle ? 52 : title || subtitle ? 38 : 20;
}

/** Text that stands on the top left corner of the plotting area. */
export const ABOVE_PLOT = {
  x: 0,
  y: 1,
  xref: 'paper',
  yref: 'paper',
  xanchor: 'left',
  yanchor: 'bottom',
  showarrow: false,
};

/**
 * The title and the subtitle. Plotly's own subtitle stands far below the title, so an annotation is used.
 * @param clearance The pixels between the subtitle and the plotting area.
 */
export function heading(
  { title = '', subtitle }: FigureOptions,
  height: number,
  clearance = 4,
): Pick<Layout, 'title' | 'annotations'> {
  const place = { x: 0, xref: 'paper', xanchor: 'left', y: 1 - 14 / height, yref: 'container', yanchor: 'top' };
  const font = { size: SIZES.small, color: theme().faint };
  const note = {
    ...ABOVE_PLOT,
    name: 'subtitle',
    text: escapeLabel(subtitle ?? ''),
    font,
    xshift: -1,
    yshift: clearance,
  };
  return {
    title: { text: escapeLabel(title), font: { size: SIZES.title, weight: 600 }, ...place },
    annotations: subtitle ? [note] : [],
  };
}
