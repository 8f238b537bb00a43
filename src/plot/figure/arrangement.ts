import { checkedCount } from '../../model/checks.js';
import { clamp, indices, sum } from '../numbers.js';
import type { Figure } from './figure.js';
import { heading, headingRoom } from './layout.js';
import type { Layout } from './plotly.js';
import { CONTROLS } from './theme.js';

export interface PanelOptions {
  /** The text above all the panels. */
  title?: string;
  /** A line of small text under the title. */
  subtitle?: string;
  /** The number of figures in each row. By default up to three, and two when there are four. */
  columns?: number;
  /** The most pixels that a row may take, 880 by default. The figures shrink to fit. */
  width?: number;
}

/** Where one figure goes: maps from its own paper coordinates to those of the whole, and the suffix of its axes. */
export interface Panel {
  x(fraction: number): number;
  y(fraction: number): number;
  readonly shrink: number;
  readonly suffix: string;
}

/** A row or a column of figures, with the widest of their margins on each side. */
interface Track {
  readonly members: readonly Layout[];
  readonly before: number;
  readonly after: number;
}

/** An empty layout with room for the figures in rows, and the place of each. */
export function arrange(figures: readonly Figure[], options: PanelOptions): [Layout, Panel[]] {
  const count = figures.length;
  const columns = Math.min(checkedCount('columns', options.columns ?? (count === 4 ? 2 : 3)), count);
  const rows = Math.ceil(count / columns);
  const layouts = figures.map(({ layout }) => layout);
  const across = tracksOf(layouts, columns, (index) => index % columns, sideMargins);
  const down = tracksOf(layouts, rows, (index) => Math.floor(index / columns), endMargins);
  const room = (options.width ?? 880) - sum(across.map(({ before, after }) => before + after));
  const shrink = clamp(room / sum(across.map(({ members }) => Math.max(...members.map(innerWidth)))), 0.2, 1);
  const widthOf = (layout: Layout): number => Math.round(shrink * innerWidth(layout));
  // Charts keep more of their height than maps and scenes, which must keep their shape.
  const heightOf = (layout: Layout): number =>
    Math.round(innerHeight(layout) * shrink ** (layout.yaxis.scaleanchor || layout.scene ? 1 : 0.4));
  const [[lefts, width], [tops, height]] = [startsOf(across, widthOf), startsOf(down, heightOf)];

  const places = layouts.map((layout, index): Panel => ({
    x: (fraction) => (lefts[index % columns] + fraction * widthOf(layout)) / width,
    y: (fraction) => 1 - (tops[Math.floor(index / columns)] + (1 - fraction) * heightOf(layout)) / height,
    shrink,
    suffix: index === 0 ? '' : String(index + 1),
  }));
  const top = down[0].before + (options.title ? headingRoom(options) - 12 : options.subtitle ? 16 : 0);
  const margin = { l: across[0].before, r: across[columns - 1].after, t: top, b: down[rows - 1].after };
  const { font, paper_bgcolor, plot_bgcolor } = layouts[0];
  const whole: Layout = {
    ...{ width: margin.l + width + margin.r, height: margin.t + height + margin.b, margin, font },
    ...{
      paper_bgcolor,
      plot_bgcolor,
      xaxis: {},
      yaxis: {},
    },
    ...heading(options, margin.t + height + margin.b, down[0].before - 8),
    showlegend: layouts.some(({ showlegend }) => showlegend),
    bargap: layouts.find(({ bargap }) => bargap !== undefined)?.bargap,
  };
  return [whole, places];
}

function tracksOf(
  layouts: Layout[],
  count: number,
  trackOf: (index: number) => number,
  marginsOf: (layout: Layout) => number[],
): Track[] {
  return indices(count).map((track) => {
    const members = layouts.filter((_, index) => trackOf(index) === track);
    const [before, after] = [0, 1].map((end) => Math.max(...members.map((layout) => marginsOf(layout)[end])));
    return { members, before, after };
  });
}

/** Where the plotting areas of each track start, counted from the first, and where the last ends. */
function startsOf(tracks: readonly Track[], sizeOf: (layout: Layout) => number): [number[], number] {
  const sizes = tracks.map(({ members, before, after }) => before + Math.max(...members.map(sizeOf)) + after);
  const startOf = (index: number): number => sum(sizes.slice(0, index)) + tracks[index].before - tracks[0].before;
  return [indices(tracks.length).map(startOf), sum(sizes) - tracks[0].before - tracks[tracks.length - 1].after];
}

const sideMargins = ({ margin }: Layout): number[] => [margin.l, margin.r];
const endMargins = ({ margin, sliders }: Layout): number[] => [margin.t, margin.b - (sliders ? CONTROLS.room : 0)];
const innerWidth = ({ width, margin }: Layout): number => width - margin.l - margin.r;
const innerHeight = ({ height, margin }: Layout): number => height - margin.t - margin.b;
