import { significant } from '../../model/words.js';
import type { Axis } from './plotly.js';
import { clamp, indices, multiplesIn, roundStep, type Range } from '../numbers.js';

// These follow Plotly's rules, so that ticks stay where they are when the PNG gives way to the interactive figure.

export interface Tick {
  /** In the units of the axis's range: an exponent on a log axis, and an index among categories. */
  readonly at: number;
  readonly label: string;
}

/** The most that an exponent may be before numbers are written with it. */
const PLAIN_EXPONENT = 4;

/** @param room The axis's length, in units of the least distance between two ticks. */
export function ticksOf(axis: Axis, [from, to]: Range, room: number): Tick[] {
  const range: Range = [Math.min(from, to), Math.max(from, to)];
  const isLog = axis.type === 'log';
  if (axis.tickvals) {
    const ticks = axis.tickvals.map((value, i) => ({
      at: isLog ? Math.log10(value) : value,
      label: axis.ticktext?.[i] ?? minus(String(value)),
    }));
    return ticks.filter(({ at }) => at >= range[0] - 1e-9 && at <= range[1] + 1e-9);
  }
  const count = axis.nticks ?? clamp(room, 4, 9) + 1;
  const step = typeof axis.dtick === 'number' ? axis.dtick : undefined;
  return isLog ? logTicks(range, count, step) : linearTicks(range, step ?? roundStep((range[1] - range[0]) / count));
}

function linearTicks(range: Range, step: number): Tick[] {
  const magnitude = Math.floor(Math.log10(Math.max(-range[0], range[1])) + 0.01);
  const exponent = Math.abs(magnitude) > PLAIN_EXPONENT ? magnitude : 0;
  return multiplesIn(range, step).map((at) => {
    const digits = minus(String(significant(at / 10 ** exponent, 12)));
    return { at, label: at === 0 || exponent === 0 ? digits : `${digits}×${power(exponent)}` };
  });
}

function logTicks([low, high]: Range, count: number, step: number | undefined): Tick[] {
  return logValues([low, high], count, step)
    .map((value) => ({
      at: Math.log10(value),
      label: minus(value.toPrecision(5).replace(/\.0*(?=e|$)|(?<=\.\d*[1-9])0+(?=e|$)/, '')),
    }))
    .filter(({ at }) => at >= low - 1e-9 && at <= high + 1e-9);
}

function logValues([low, high]: Range, count: number, step: number | undefined): number[] {
  const rough = (high - low) / count;
  if (step !== undefined || rough > 0.7)
    return multiplesIn([low, high], step ?? Math.ceil(rough)).map((at) => 10 ** at);
  if (high - low < 1) return multiplesIn([10 ** low, 10 ** high], roundStep((10 ** high - 10 ** low) / (1.5 * count)));
  const digits = rough > 0.3 ? [1, 2, 5] : indices(9).map((i) => i + 1);
  return multiplesIn([low - 1, high], 1).flatMap((at) => digits.map((digit) => digit * 10 ** at));
}

const minus = (text: string): string => text.replace('-', '−');
const power = (exponent: number): string => `10<sup>${minus(String(exponent))}</sup>`;
