import { unzlibSync } from 'fflate';
import { host } from '#host';
import type { Table } from '../cc3dml/data/table.js';
import type { DocumentData } from '../loading/document.js';
import { packed, partOf, withDataParts, type DataPart } from '../model/data/parts.js';
import { tableBehind, type DataTable } from '../model/data/tables.js';
import type { CellBox } from '../model/initializers.js';
import type { Model } from '../model/model.js';
import { bytesOf } from '../host/files/whole-file.js';

type Column = Int32Array | Float64Array;

/** A column's type, and its place among the file's arrays. */
interface StoredColumn {
  readonly column: 'Int32' | 'Float64';
  readonly array: number;
}

/** The members of a snapshot that hold data files. */
export interface Described {
  readonly model: Model;
  readonly document?: DocumentData;
}

/** In `model` and `document`, each table's place among `tables` stands in for it. Version 1 had plain rows there. */
export interface StoredDescription extends Described {
  readonly tables?: Record<string, unknown>[];
}

/** Each checkpoint of a run writes the same columns. */
const compressed = new WeakMap<Column, Uint8Array>();

/** Adds the columns to `arrays`. A table that the model and its document share is stored once. */
export function storeTables({ model, document }: Described, arrays: Uint8Array[]): StoredDescription {
  const parts: DataPart[] = [];
  const placeOf = (part: DataPart): number => (parts.includes(part) ? parts.indexOf(part) : parts.push(part) - 1);
  const store = (member: unknown): unknown => {
    if (!(member instanceof Int32Array || member instanceof Float64Array)) return member;
    if (!compressed.has(member)) compressed.set(member, compress(member));
    const array = arrays.push(compressed.get(member)!) - 1;
    return { column: member instanceof Int32Array ? 'Int32' : 'Float64', array } satisfies StoredColumn;
  };
  return {
    model: withDataParts(model, placeOf),
    document: withFiles(document, placeOf, store),
    tables: parts.map((part) => mapMembers(tableBehind(packed(part))!, store)),
  };
}

export function restoreTables(stored: StoredDescription, arrays: readonly Uint8Array[]): Described {
  if (!stored.tables) return packPlainRows(stored);
  const restore = (member: unknown): unknown => {
    const { column, array } = member as Partial<StoredColumn>;
    return column ? expand(arrays[array!], column) : member;
  };
  const parts = stored.tables.map((table) => partOf(mapMembers(table, restore) as unknown as DataTable));
  const partAt = (place: number): DataPart => parts[place];
  return { model: withDataParts(stored.model, partAt), document: withFiles(stored.document, partAt, restore) };
}

/** Version 1 held each file's rows twice. */
function packPlainRows({ model, document }: Described): Described {
  const byText = new Map<string, DataPart>();
  const share = (rows: DataPart | CellBox[]): DataPart => {
    const plain: DataPart = Array.isArray(rows) ? { initializer: 'PIF', boxes: rows } : rows;
    const text = JSON.stringify(plain);
    if (!byText.has(text)) byText.set(text, packed(plain));
    return byText.get(text)!;
  };
  return {
    model: withDataParts<DataPart>(model, share),
    document: withFiles(document, share, (lines) => Int32Array.from(lines as number[])),
  };
}

/** The document with something else in the place of each data file's contents and line numbers. */
function withFiles<Contents>(
  document: DocumentData | undefined,
  contents: (old: Contents) => unknown,
  lines: (old: unknown) => unknown,
): DocumentData | undefined {
  const convert = (files: unknown): unknown =>
    (files as [string, Table<Contents>][]).map(([name, table]) => [
      name,
      { ...table, contents: contents(table.contents), lines: lines(table.lines) },
    ]);
  return document && ({ ...document, tables: mapMembers(document.tables, convert) } as unknown as DocumentData);
}

function mapMembers(record: object, convert: (member: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, member]) => [key, convert(member)]));
}

/** Coordinates, labels and line numbers mostly count up, so their differences shrink to almost nothing. */
function compress(column: Column): Uint8Array {
  const plain =
    column instanceof Int32Array ? column.map((value, i) => (i > 0 ? value - column[i - 1] : value)) : column;
  return host.deflate(bytesOf(plain));
}

function expand(bytes: Uint8Array, type: StoredColumn['column']): Column {
  const { buffer } = new Uint8Array(unzlibSync(bytes));
  const column = type === 'Int32' ? new Int32Array(buffer) : new Float64Array(buffer);
  if (type === 'Int32') for (let i = 1; i < column.length; i++) column[i] += column[i - 1];
  compressed.set(column, new Uint8Array(bytes));
  return column;
}
