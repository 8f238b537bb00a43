import { sampleScale, type Colour } from './colour.js';
import { colourScale } from './maps.js';
import type { Trace } from '../figure/plotly.js';
import { clamp, extent, type Range } from '../numbers.js';

const SHADES = 256;

/** The colours that a trace gives to values. */
export class Palette {
  readonly range: Range;
  private readonly shades: Colour[];

  constructor(private readonly trace: Trace) {
    const { colorscale = 'viridis', zmin, zmax, cmin, cmax } = trace;
    const [low, high] = [zmin ?? cmin, zmax ?? cmax];
    this.range = low !== undefined && high !== undefined ? [low, high] : extent(trace.z as ArrayLike<number>[]);
    const scale = typeof colorscale === 'string' ? colourScale(colorscale.toLowerCase()) : colorscale;
    this.shades = sampleScale(scale, SHADES);
    if (trace.reversescale) this.shades.reverse();
  }

  /** The colour of a finite value. */
  colour(value: number): Colour {
    return this.shades[this.shade(value)];
  }

  /** The index of that colour. */
  shade(value: number): number {
    const { range } = this;
    return (clamp((value - range[0]) / (range[1] - range[0]), 0, 1) * (SHADES - 1) + 0.5) | 0;
  }

  /** The colours by index, each as the four bytes of a pixel. */
  packed(opacity: number): Uint32Array {
    const channels = this.shades.flatMap(([red, green, blue, alpha]) => [red, green, blue, 255 * alpha * opacity]);
    return new Uint32Array(Uint8Array.from(channels, Math.round).buffer);
  }

  /** A value's colour, but flat between one level of a contour map and the next. */
  banded(value: number): Colour {
    const { start, end, size } = this.trace.contours ?? {};
    if (start === undefined || end === undefined || size === undefined) return this.colour(value);
    const share = (Math.floor((value - start) / size) + 1) / (Math.round((end - start) / size) + 1);
    return this.shades[Math.round(clamp(share, 0, 1) * (SHADES - 1))];
  }
}
