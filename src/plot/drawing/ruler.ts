import { errorRanges } from '../figure/errors.js';
import type { Axis, Trace } from '../figure/plotly.js';
import { extent, indices, type Range } from '../numbers.js';
import { ticksOf, type Tick } from '../figure/ticks.js';

export type Direction = 'x' | 'y';

/** An axis laid on the picture: it turns data into positions, and positions into pixels. */
export class Ruler {
  readonly range: Range;
  private readonly categories: Map<number | string, number>;

  constructor(
    readonly axis: Axis,
    readonly direction: Direction,
    /** The pixels at the start and the end of the range. */
    public pixels: Range,
    traces: readonly Trace[],
  ) {
    const values = traces.map((trace) => trace[direction] ?? []);
    const hasNames = axis.type === 'category' || values.some((list) => typeof list[0] === 'string');
    const names = new Set(hasNames ? values.flatMap((list) => Array.from(list)) : []);
    this.categories = new Map([...names].map((name, index) => [name, index]));
    this.range = axis.range ? [axis.range[0], axis.range[1]] : this.rangeOf(traces);
  }

  get length(): number {
    return Math.abs(this.pixels[1] - this.pixels[0]);
  }

  /** A value in the units of the range. It is not finite if the value cannot be shown. */
  position(value: number | string): number {
    if (this.categories.size > 0) return this.categories.get(value) ?? Number(value);
    return this.axis.type === 'log' ? Math.log10(Number(value)) : Number(value ?? NaN);
  }

  pixel(position: number): number {
    const { range, pixels } = this;
    return pixels[0] + ((position - range[0]) / (range[1] - range[0])) * (pixels[1] - pixels[0]);
  }

  /** The positions of a trace's points, or of the middles of its columns or rows. */
  positions(trace: Trace): number[] {
    const { direction } = this;
    const given = trace[direction];
    if (given) return Array.from(given, (value) => this.position(value));
    const rows = trace.z as ArrayLike<number>[] | undefined;
    const count = rows ? (direction === 'x' ? rows[0].length : rows.length) : (trace.x ?? trace.y ?? []).length;
    const [start = 0, step = 1] = direction === 'x' ? [trace.x0, trace.dx] : [trace.y0, trace.dy];
    return indices(count).map((index) => this.position(start + index * step));
  }

  /** The positions of the borders of a heatmap's columns or rows. */
  borders(trace: Trace): number[] {
    const middles = this.positions(trace);
    const last = middles.length - 1;
    const lone = (this.direction === 'x' ? trace.dx : trace.dy) ?? 1;
    const [before, after] = last > 0 ? [middles[1] - middles[0], middles[last] - middles[last - 1]] : [lone, lone];
    const between = middles.slice(1).map((middle, index) => (middle + middles[index]) / 2);
    return [middles[0] - before / 2, ...between, middles[last] + after / 2];
  }

  ticks(): Tick[] {
    const ticks = this.labelledTicks();
    return this.axis.showticklabels === false ? ticks.map(({ at }) => ({ at, label: '' })) : ticks;
  }

  private labelledTicks(): Tick[] {
    if (this.categories.size === 0)
      return ticksOf(this.axis, this.range, this.length / (this.direction === 'x' ? 80 : 40));
    const every = Math.ceil((this.categories.size * (this.direction === 'x' ? 30 : 15)) / this.length);
    return [...this.categories].flatMap(([name, at]) => (at % every === 0 ? { at, label: String(name) } : []));
  }

  /** Plotly's automatic range: tight about maps and along lines, with 5% to spare about dots and above curves. */
  private rangeOf(traces: readonly Trace[]): Range {
    const [low, high] = extent(traces.map((trace) => this.reach(trace)));
    if (low > high) return [-1, this.direction === 'x' ? 6 : 4];
    if (low === high) return [low - 1, high + 1];
    const padding = Math.max(...traces.map((trace) => this.padding(trace)));
    const standsOnZero = low === 0 && traces.some(({ type }) => type === 'bar');
    const spare = ((high - low) * padding) / (1 - (standsOnZero ? 1 : 2) * padding);
    return [standsOnZero ? low : low - spare, high + spare];
  }

  private reach(trace: Trace): number[] {
    if (trace.type === 'heatmap' || (trace.type === 'bar' && this.direction === 'x')) return this.borders(trace);
    const errors = errorRanges(trace, this.direction).flatMap((ends) => ends.map((end) => this.position(end)));
    const reachesZero = trace.type === 'bar' || (trace.fill === 'tozeroy' && this.direction === 'y');
    return this.positions(trace).concat(errors, reachesZero ? this.position(0) : []);
  }

  private padding({ type = 'scatter', mode = 'markers', marker }: Trace): number {
    if (type === 'scatter' && mode.includes('markers')) return 0.05 + (marker?.size ?? 6) / 1.6 / this.length;
    return this.direction === 'y' && (type === 'scatter' || type === 'bar') ? 0.05 : 0;
  }
}
