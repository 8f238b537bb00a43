import type { Range } from '../numbers.js';
import type { Trace } from './plotly.js';

/** The two ends of each of a trace's error bars along one direction, by Plotly's rules. */
export function errorRanges(trace: Trace, direction: 'x' | 'y'): Range[] {
  const errors = trace[`error_${direction}`];
  if (!errors || errors.visible === false) return [];
  const { array, arrayminus, value = 10, valueminus, type = array ? 'data' : 'percent' } = errors;
  const { symmetric = (type === 'data' ? arrayminus : valueminus) === undefined } = errors;
  return Array.from(trace[direction] ?? [], (given, index): Range => {
    const middle = Number(given);
    const length = (list: ArrayLike<number> | undefined, amount: number): number => {
      if (type === 'data') return list?.[index] ?? NaN;
      if (type === 'sqrt') return Math.sqrt(Math.abs(middle));
      return Math.abs(type === 'percent' ? (middle * amount) / 100 : amount);
    };
    const above = length(array, value);
    return [middle - (symmetric ? above : length(arrayminus, valueminus ?? value)), middle + above];
  });
}
