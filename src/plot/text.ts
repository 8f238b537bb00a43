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
