const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
]);

const entityOf = (character: string): string => ENTITIES.get(character) ?? `&#${character.charCodeAt(0)};`;

/** Text that stays text in an element or an attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, entityOf);
}

/** Text that stays text in a Plotly label, where tags, `$…$` and `%{…}` would otherwise mean something. */
export function escapeLabel(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, entityOf);
}

/** The characters that a Plotly label shows. */
export function labelText(label: string): string {
  return label
    .replace(/<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);|&\w+;/g, (entity, code?: string) =>
      code ? String.fromCodePoint(Number(code)) : ([...ENTITIES].find(([, name]) => name === entity)?.[0] ?? entity),
    );
}

/** A number for reading: whole numbers in full, others to a few significant digits. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e9)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** `1 cell`, `2,000 cells`. */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
