import type { Font, Layout } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import type { Box, Canvas } from '../svg/canvas.js';
import type { TextStyle } from '../svg/lettering.js';
import type { Ruler } from './ruler.js';

/** A figure that is being drawn. */
export class Sheet {
  constructor(
    readonly canvas: Canvas,
    readonly layout: Layout,
  ) {}

  x(fraction: number): number {
    return paperX(this.layout, fraction);
  }

  y(fraction: number): number {
    return paperY(this.layout, fraction);
  }

  /** The layout's font with some changes. */
  font(changes: Font & Partial<TextStyle> = {}): TextStyle {
    return { size: SIZES.text, color: '#444', family: 'Open Sans', ...this.layout.font, ...changes };
  }
}

/** The pixel at a fraction of the way across the area within the margins, which Plotly calls the paper. */
export function paperX({ width, margin }: Layout, fraction: number): number {
  return margin.l + fraction * (width - margin.l - margin.r);
}

/** The pixel at a fraction of the way up the paper. */
export function paperY({ height, margin }: Layout, fraction: number): number {
  return height - margin.b - fraction * (height - margin.t - margin.b);
}

/** A pair of axes on a sheet. */
export interface Subplot {
  readonly sheet: Sheet;
  readonly x: Ruler;
  readonly y: Ruler;
}

export function boxOf({ x, y }: Subplot): Box {
  return { left: x.pixels[0], right: x.pixels[1], top: y.pixels[1], bottom: y.pixels[0] };
}
