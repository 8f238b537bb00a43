import { NAME, type OptionRule, type OptionRules } from '../../model/checks.js';
import { isSolid, type Attributes, type Axis, type Legend, type PlotlyFigure, type Scene } from '../figure/plotly.js';
import { withRoomForLabels } from '../figure/scene-view.js';
import { SIZES } from '../figure/theme.js';
import { clamp, sum, type Range } from '../numbers.js';

export interface PageOptions {
  /** The width of the whole figure, labels included, in millimetres. */
  width?: number;
  /** Its height, in millimetres. With only one of the two, the other follows. */
  height?: number;
  /** Pixels to the inch, of a PNG or of the maps in an SVG or a PDF. 300 by default. */
  dpi?: number;
  /** The size of the numbers on the axes, in points. Other text and lines keep in proportion. 8 by default. */
  fontSize?: number;
  /** A font family, such as `'Arial'`. */
  font?: string;
}

export const POSITIVE: OptionRule = ['a positive number', (value) => Number.isFinite(value) && (value as number) > 0];

export const PAGE_OPTIONS: OptionRules<PageOptions> = {
  ...{ width: POSITIVE, height: POSITIVE, dpi: POSITIVE, fontSize: POSITIVE },
  font: NAME,
};

/** A figure laid out for paper. */
export interface Page {
  readonly figure: PlotlyFigure;
  /** The millimetres that one of its layout's pixels takes. */
  readonly unit: number;
}

export const INCH = 25.4;
const [POINT, PIXEL] = [INCH / 72, INCH / 96];

/** The fewest pixels that are worth giving to a plotting area. */
const LEAST_AREA = 40;

/** The font size fixes the margins and the gaps between panels. The plotting areas take what is left. */
export function pageOf(figure: PlotlyFigure, { width, height, fontSize, font }: PageOptions): Page {
  const { layout, data } = figure;
  const size = fontSize ?? (width || height ? 8 : undefined);
  const unit = size ? (size * POINT) / (layout.font?.size ?? SIZES.text) : PIXEL;
  const [across, up] = [new Span(figure, 'x'), new Span(figure, 'y')];
  const wanted = width ?? (height ? undefined : layout.width * PIXEL);
  const [wide, tall] = [wanted && across.stretchFor(wanted, unit), height && up.stretchFor(height, unit)];
  // Charts keep more of their height than maps and scenes, which must keep their shape.
  const power = data.some(isSolid) || partsOf(layout, 'yaxis').some((axis) => axis.scaleanchor) ? 1 : 0.4;
  const [x, y] = [across.stretched(wide ?? tall!), up.stretched(tall ?? wide! ** power)];

  const moved = structuredClone(layout);
  Object.assign(moved, { width: x.pixels, height: y.pixels, font: { ...layout.font, ...(font && { family: font }) } });
  for (const [key, { place }] of Object.entries({ x, y })) {
    for (const axis of partsOf<Axis>(moved, `${key}axis`)) axis.domain &&= axis.domain.map(place);
    for (const { domain } of partsOf<Scene>(moved, 'scene')) {
      if (domain) domain[key as 'x'] = domain[key as 'x'].map(place);
    }
    for (const legend of partsOf<Legend>(moved, 'legend')) legend[key] = place((legend[key] ?? 1) as number);
    for (const note of [...(moved.annotations ?? []), ...((moved.shapes ?? []) as Attributes[])]) {
      const ends = note[`${key}ref`] === 'paper' ? [key, `${key}0`, `${key}1`].filter((end) => end in note) : [];
      for (const end of ends) note[end] = place(note[end] as number);
    }
  }
  for (const scene of partsOf<Scene>(moved, 'scene'))
    Object.assign(scene, withRoomForLabels(scene, Math.min(wide ?? Infinity, tall ?? Infinity)));
  const traces = data.map((trace) => {
    if (!trace.colorbar) return trace;
    const { x: left = 1, y: middle = 0.5, len = 1 } = trace.colorbar;
    const [bottom, top] = [y.place(middle - len / 2), y.place(middle + len / 2)];
    return { ...trace, colorbar: { ...trace.colorbar, x: x.place(left), y: (bottom + top) / 2, len: top - bottom } };
  });
  return { figure: { data: traces, layout: moved, frames: [] }, unit };
}

/** A figure along one direction: its plotting areas, which can stretch, and the room about them, which cannot. */
class Span {
  /** In fractions of the paper, with none overlapping. */
  private readonly areas: Range[] = [];
  private readonly paper: number;
  private readonly whole: number;

  constructor(
    { layout }: PlotlyFigure,
    private readonly direction: 'x' | 'y',
  ) {
    const { l, r, t, b } = layout.margin;
    this.whole = direction === 'x' ? layout.width : layout.height;
    this.paper = this.whole - (direction === 'x' ? l + r : t + b);
    const domains = [
      ...partsOf<Axis>(layout, `${direction}axis`).map(({ domain }) => domain),
      ...partsOf<Scene>(layout, 'scene').map(({ domain }) => domain?.[direction]),
    ].filter((domain) => domain !== undefined);
    for (const [from, to] of (domains.length > 0 ? domains : [[0, 1]]).sort(([a], [b]) => a - b)) {
      const last = this.areas.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else this.areas.push([from, to]);
    }
  }

  /** The factor on the areas that gives the whole a size in millimetres. */
  stretchFor(millimetres: number, unit: number): number {
    const free = this.paper * this.areaBefore(1);
    const least = (this.whole - free + Math.min(free, LEAST_AREA * this.areas.length)) * unit;
    if (millimetres >= least - 1e-9) return 1 + (millimetres / unit - this.whole) / free;
    const name = this.direction === 'x' ? 'width' : 'height';
    throw new RangeError(
      `a ${name} of ${Math.round(millimetres)} mm leaves no room inside the labels; give at least ${Math.ceil(least)} mm, or a smaller fontSize`,
    );
  }

  /** The pixels of the whole, and where each fraction of the paper goes. */
  stretched(factor: number): { pixels: number; place: (fraction: number) => number } {
    const grown = (fraction: number): number => fraction + (factor - 1) * this.areaBefore(fraction);
    return { pixels: this.whole + this.paper * (grown(1) - 1), place: (fraction) => grown(fraction) / grown(1) };
  }

  private areaBefore(fraction: number): number {
    return sum(this.areas.map(([from, to]) => clamp(fraction, from, to) - from));
  }
}

/** The members of a layout of one kind, as `xaxis`, `xaxis2` and so on. */
function partsOf<Part = Axis>(layout: Attributes, kind: string): Part[] {
  const isOfKind = ([key, part]: [string, unknown]): boolean => key.replace(/\d+$/, '') === kind && part !== undefined;
  return Object.entries(layout)
    .filter(isOfKind)
    .map(([, part]) => part as Part);
}
