import type { Font, Layout } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import type { Canvas } from '../raster/canvas.js';
import type { Box } from '../raster/coverage.js';
import type { TextStyle } from '../raster/lettering.js';
import type { Ruler } from './ruler.js';

/** A figure that is being drawn. */
export class Sheet {
  constructor(
    readonly canvas: Canvas,
    readonly layout: Layout,
  ) {}

  /** The pixel at a fraction of the way across the area within the margins, which Plotly calls the paper. */
  x(fraction: number): number {
    const { width, margin } = this.layout;
    return margin.l + fraction * (width - margin.l - margin.r);
  }

  /** The pixel at a fraction of the way up the paper. */
  y(fraction: number): number {
    const { height, margin } = this.layout;
    return height - margin.b - fraction * (height - margin.t - margin.b);
  }

  /** The layout's font with some changes. */
  font(changes: Font & Partial<TextStyle> = {}): TextStyle {
    return { size: SIZES.text, color: '#444', ...this.layout.font, ...changes };
  }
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
