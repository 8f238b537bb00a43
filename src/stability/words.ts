/** A number for a sentence. */
export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(Math.abs(value) >= 1000 ? Math.max(digits, 4) : digits));
  return Math.abs(rounded) >= 1e6 && Number.isFinite(rounded) ? rounded.toExponential() : String(rounded);
}

/** A multiplier, with digits enough to tell it from 1. */
export function multiplierFigure(value: number): string {
  const gap = Math.abs(Math.abs(value) - 1);
  return figure(value, Math.min(7, Math.max(4, 2 - Math.floor(Math.log10(gap)))));
}

/** Such as "1 step" and "200 steps". */
export function counted(count: number, noun: string): string {
  return `${figure(count, 6)} ${noun}${count === 1 ? '' : 's'}`;
}
