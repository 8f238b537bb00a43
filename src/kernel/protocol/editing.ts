/** The replies that help with writing a cell. Jupyter counts a cursor in code points, JavaScript in UTF-16 units. */
import type { Session } from '../session.js';

export interface Cursor {
  readonly code: string;
  readonly cursor_pos: number;
}

/** TypeScript's kinds of name, as the types for which JupyterLab has icons. */
const ICONS: Readonly<Record<string, string>> = {
  method: 'function',
  alias: 'module',
  const: 'instance',
  let: 'instance',
  var: 'instance',
  getter: 'property',
};

export async function completeReply(session: Session, cursor: Cursor): Promise<object> {
  const { start, candidates } = await session.complete(cursor.code, offsetOf(cursor));
  const span = { start: [...cursor.code.slice(0, start)].length, end: cursor.cursor_pos };
  return {
    matches: candidates.map(({ name }) => name),
    cursor_start: span.start,
    cursor_end: span.end,
    metadata: {
      _jupyter_types_experimental: candidates.map(({ name, kind }) => ({
        ...span,
        text: name,
        type: ICONS[kind] ?? kind,
      })),
    },
  };
}

export async function inspectReply(session: Session, cursor: Cursor): Promise<object> {
  const text = await session.inspect(cursor.code, offsetOf(cursor));
  return { found: text !== undefined, data: text === undefined ? {} : { 'text/plain': text }, metadata: {} };
}

function offsetOf({ code, cursor_pos: position }: Cursor): number {
  return [...code].slice(0, position).join('').length;
}
