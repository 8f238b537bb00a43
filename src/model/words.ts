// Numbers and values as they stand in messages, tables and labels.

/** Rounded to a number of significant digits. */
export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A number for reading: whole numbers in full, others to a few significant digits. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 1e9)) return String(value);
  const rounded = significant(value, size >= 1000 ? Math.max(digits, 4) : digits);
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** Such as "1 step" and "200 steps". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A large whole number, with commas between its thousands. */
export function formatCount(count: number): string {
  // Intl takes longer to start than a small model takes to load.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes >= 2 ** 30 ? ['GiB', 2 ** 30] : ['MiB', 2 ** 20];
  return `${significant(bytes / size, 3)} ${unit}`;
}

const EXCERPT_LENGTH = 80;

/** A user's text, cut to one short line without control characters, to stand in a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, EXCERPT_LENGTH).replace(/[\s\p{Cc}]+/gu, ' ');
  return text.length > EXCERPT_LENGTH ? `${line}…` : line;
}

/** A value from a script, as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Array.isArray(value)) return `[${value.map(shown).join(', ')}]`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Such as "x, y and z". */
export function listed(names: readonly string[]): string {
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');
}
