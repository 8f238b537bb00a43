import { excerpt } from '../../model/words.js';
import { beginWithIndex, hasEmptyCorner } from './index-column.js';
import { namings } from './names.js';
import { numberIn, type Row } from './row.js';
import type { Heading, Sheet } from './sheet.js';

/** Where each thing that a row gives stands in it. */
export type Places<Key extends string> = Readonly<Partial<Record<Key, number>>>;

export interface Columns<Key extends string> {
  readonly places: Places<Key>;
  readonly width: number;
}

export interface Header<Key extends string> extends Columns<Key> {
  readonly heading: Heading;
  /** Whether a last column, beyond `width`, holds remarks. */
  readonly hasRemarks?: boolean;
}

const REMARKS = /^(remark|note|comment|description)s?$/i;

/** What one kind of file makes of names. */
export interface HeaderRules<Key extends string> {
  /** The form of a row with no header. */
  readonly form: string;
  /** Nothing unless it understands every name. */
  columnsOf(names: string[], heading: Heading): Columns<Key> | undefined;
  /** Whether rows of this width may hold several such groups. */
  repeats?(columns: Columns<Key>, width: number): boolean;
  /** Whether words that were not understood hint at another form than the usual one. */
  isSuspect(text: string): boolean;
}

/** Finds the line that names a file's columns, and sees to it that no other line says otherwise. */
export class Headers<Key extends string> {
  /** The last line above the data that is understood. A plain line counts before a comment. */
  readonly found: Header<Key> | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly rules: HeaderRules<Key>,
  ) {
    const headers = sheet.headings.flatMap((heading) => this.understand(heading) ?? []);
    this.found = headers.findLast(({ heading }) => !heading.isComment) ?? headers.at(-1);
  }

  /** Reports words above the data that may give an order which cannot be followed, and returns whether there are any. */
  refuseUnclear(): boolean {
    const { headings, findings, width } = this.sheet;
    if (this.found) return false;
    const together = headings.map(({ text }) => text).join('\n');
    const unclear =
      headings.find(({ text }) => this.rules.isSuspect(text)) ??
      (this.rules.isSuspect(together) ? headings[0] : undefined);
    if (!unclear) return false;
    findings.error(
      unclear.place,
      `"${excerpt(unclear.text.trim())}" does not make clear what each of the ${width} columns holds; put a header ` +
        `right above the data with one name for each, out of ${this.rules.form}, in the file's own order`,
    );
    return true;
  }

  /** A number among the remarks may be the rest of one with a decimal comma, so it stays and is refused. */
  withoutRemark(row: Row): Row {
    if (!this.found?.hasRemarks) return row;
    const [{ cells }, { width }] = [row.content, this.found];
    return Number.isNaN(numberIn(cells[width] ?? '')) ? row.holding(cells.slice(0, width)) : row;
  }

  /** For {@link Sheet.read}. `usual` are the columns of a file with no header. */
  readonly watch =
    (usual: Columns<Key>) =>
    (heading: Heading): boolean => {
      const { found, sheet, rules } = this;
      const inUse = found ?? usual;
      if (heading.place.line === found?.heading.place.line) {
        if (areSame(found, usual)) return false;
        const order = Object.entries<number | undefined>(found.places).sort(([, a], [, b]) => a! - b!);
        const index = found.width > order.length ? ', without the index column' : '';
        sheet.findings.warn(
          heading.place,
          `the columns are read in this header's order, as ${order.map(([key]) => key).join(' ')}${index}; ` +
            `CompuCell3D needs them as ${rules.form}, with no header`,
        );
        return true;
      }
      const isOverruled =
        found && heading.isComment && !found.heading.isComment && heading.place.line < found.heading.place.line;
      const other = isOverruled ? undefined : this.understand(heading);
      if (!other || areSame(other, inUse)) return false;
      sheet.findings.error(heading.place, 'this header gives another order than the rest of the file has; keep to one');
      return true;
    };

  private understand(heading: Heading): Header<Key> | undefined {
    const { sheet, rules } = this;
    for (const names of namings(heading.text)) {
      const hasRemarks = REMARKS.test(names.at(-1) ?? '');
      const columns = rules.columnsOf(hasRemarks ? names.slice(0, -1) : names, heading);
      if (!columns) continue;
      if (hasRemarks)
        return {
          ...(hasEmptyCorner(heading.text, sheet.sample[0]) ? afterIndex(columns) : columns),
          heading,
          hasRemarks,
        };
      // Rows that are as short as such a header have lost their last cell.
      const isCutShort =
        columns.width === sheet.width && heading.text.includes(',') && hasEmptyCorner(heading.text, sheet.sample[0]);
      if (isCutShort || (columns.width === sheet.width - 1 && beginWithIndex(heading.text, sheet.sample)))
        return { ...afterIndex(columns), heading };
      if (columns.width === sheet.width || rules.repeats?.(columns, sheet.width)) return { ...columns, heading };
    }
    return undefined;
  }
}

export function afterIndex<Key extends string>({ places, width }: Columns<Key>): Columns<Key> {
  const shifted = Object.entries<number | undefined>(places).map(([key, place]) => [key, place! + 1]);
  return { places: Object.fromEntries(shifted) as Places<Key>, width: width + 1 };
}

export function inOrder<Key extends string>(keys: readonly Key[]): Columns<Key> {
  return { places: Object.fromEntries(keys.map((key, i) => [key, i])) as Places<Key>, width: keys.length };
}

function areSame<Key extends string>(a: Columns<Key>, b: Columns<Key>): boolean {
  const keys = Object.keys({ ...a.places, ...b.places }) as Key[];
  return a.width === b.width && keys.every((key) => a.places[key] === b.places[key]);
}
