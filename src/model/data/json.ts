import { boxRows } from './boxes.js';
import type { DataPart } from './parts.js';
import { SITE_COLUMNS, siteRows, type SiteColumn } from './sites.js';
import { tableBehind } from './tables.js';

/** No text of a model holds a null character. */
const GAP = '\0table';
const ITEMS_IN_A_PIECE = 4096;

/** What `JSON.stringify` gives, in pieces, since with a large table the whole is longer than a string can be. */
export function* jsonPieces(value: unknown): Generator<string> {
  const parts: DataPart[] = [];
  const outline = JSON.stringify(value, (_, part: unknown) => {
    if (!tableBehind(part)) return part;
    parts.push(part as DataPart);
    return GAP;
  });
  for (const [i, piece] of outline.split(JSON.stringify(GAP)).entries()) {
    yield piece;
    if (parts[i]) yield* partPieces(parts[i]);
  }
}

function* partPieces(part: DataPart): Generator<string> {
  if ('boxes' in part) {
    yield* arrayPieces('{"initializer":"PIF","boxes":', boxRows(part));
  } else {
    const rows = siteRows(part);
    for (const name of SITE_COLUMNS) {
      yield* arrayPieces(`${name === 'x' ? '{' : ','}"${name}":`, entries(rows[name], rows.length));
    }
  }
  yield '}';
}

function* arrayPieces(before: string, items: Iterable<unknown>): Generator<string> {
  yield `${before}[`;
  const batch: unknown[] = [];
  const flush = (): string => JSON.stringify(batch.splice(0)).slice(1, -1);
  for (const item of items) {
    if (batch.length === ITEMS_IN_A_PIECE) yield `${flush()},`;
    batch.push(item);
  }
  yield `${flush()}]`;
}

function* entries(column: SiteColumn, length: number): Generator<number> {
  for (let row = 0; row < length; row++) yield column(row);
}
