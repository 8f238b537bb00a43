import { checkedCount } from '../../model/checks.js';
import { counted } from '../../model/words.js';
import type { Figure } from '../figure/figure.js';
import { extent, indices, sum } from '../numbers.js';
import { bar, type ChartOptions } from './series.js';

export interface HistogramOptions extends ChartOptions {
  /** The number of bins of equal width, 20 by default. */
  bins?: number;
}

/** A histogram. */
export function histogram(values: ArrayLike<number>, { bins = 20, ...options }: HistogramOptions = {}): Figure {
  const counts = binned(values, bins);
  const missing = values.length - sum(counts.y);
  const subtitle = missing > 0 ? `without ${counted(missing, 'non-finite value')}` : undefined;
  return bar(counts, { y: 'count', subtitle, ...options }).relayout({ bargap: 0.05 });
}

/** The middle of each bin, and how many of the finite values fall in it. */
export function binned(values: ArrayLike<number>, bins: number): { x: number[]; y: number[] } {
  checkedCount('bins', bins);
  const [least, greatest] = extent([values]);
  if (least > greatest) return { x: [], y: [] };
  const [low, high] = least < greatest ? [least, greatest] : [least - 0.5, least + 0.5];
  const width = (high - low) / bins;
  const y = new Array<number>(bins).fill(0);
  for (const value of Array.from(values).filter(Number.isFinite)) {
    y[Math.min(Math.floor((value - low) / width), bins - 1)]++;
  }
  return { x: indices(bins).map((bin) => low + (bin + 0.5) * width), y };
}
