// A physical size or duration seldom comes to whole sites or steps. With units it is rounded, and without it stays an error.

import { AXES } from '../lattice/geometry.js';
import { isRecord } from '../model/checks.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import { counted, formatNumber } from '../model/words.js';
import type { Measure, Scale } from '../stability/units.js';

/** The nearest whole count, with a word to `warn` if that is another. What is no count is left for its own check. */
export function rounded(count: number, noun: string, { size, unit }: Measure, warn: (message: string) => void): number {
  if (!Number.isFinite(count) || count < 0.5 || Number.isInteger(count)) return count;
  const whole = Math.round(count);
  const physical = (value: number): string => `${formatNumber(value * size, 6)} ${unit}`;
  warn(
    `${physical(count)} is ${formatNumber(count, 6)} ${noun}s, which is rounded to ${counted(whole, noun)}, or ${physical(whole)}; ` +
      'to choose for yourself, give a whole number, as Math.round or Math.ceil does',
  );
  return whole;
}

/** A model that is yet to be validated, with a whole size and length. */
export function withWholeCounts(model: Model, scale: Scale | undefined): { model: Model; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  if (!scale || !isRecord(model) || !isRecord(model.dim)) return { model, warnings };
  const warnAt =
    (...path: string[]) =>
    (message: string): void =>
      void warnings.push({ severity: 'warning', message, path });
  const whole = { ...model, dim: { ...model.dim } };
  for (const axis of AXES) whole.dim[axis] = rounded(model.dim[axis], 'site', scale.length, warnAt('dim', axis));
  if (model.steps !== undefined) whole.steps = rounded(model.steps, 'step', scale.time, warnAt('steps'));
  return { model: warnings.length > 0 ? whole : model, warnings };
}
