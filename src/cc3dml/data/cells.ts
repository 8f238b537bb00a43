/** A row with none of these is split on spaces alone. */
const PUNCTUATION = /[,;"#%/]/;
/** A spreadsheet's errors, such as #N/A and #DIV/0!, are damaged cells and not comments. */
const COMMENT = /(?:^|\s)(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;
const QUOTED = /"[^"]*"/g;
/** Stands for a comma inside quotes while a row is split. */
const KEPT_COMMA = '\0';

export interface Cells {
  readonly cells: string[];
  readonly separator: ' ' | ',' | ';';
  /** What follows a comment sign. */
  readonly comment?: string;
}

/** Splits a row as its own punctuation asks. Where spaces already give `width` cells, its commas are decimal ones. */
export function splitRow(row: string, width: number): Cells {
  if (!PUNCTUATION.test(row)) return { cells: words(row), separator: ' ' };
  const sign = COMMENT.exec(row);
  const comment = sign ? row.slice(sign.index + sign[0].length) : undefined;
  const content = row
    .slice(0, sign?.index)
    .replace(QUOTED, (quoted) => quoted.slice(1, -1).replaceAll(',', KEPT_COMMA));
  const separator = separatorOf(content, width);
  const cells =
    separator === ' ' ? words(content) : withoutEmptyEnds(content.split(separator).map((cell) => cell.trim()));
  // A spreadsheet that was given a whole row as one cell saves it so.
  const split = cells.length === 1 ? words(cells[0]) : cells;
  return { cells: split.map((cell) => cell.replaceAll(KEPT_COMMA, ',')), separator, comment };
}

function separatorOf(content: string, width: number): Cells['separator'] {
  if (content.includes(';')) return ';';
  if (!content.includes(',')) return ' ';
  const spaced = words(content);
  return spaced.length >= width - 1 && spaced.every((word) => /^[^,]+(,[^,]+)?$/.test(word)) ? ' ' : ',';
}

function words(text: string): string[] {
  const trimmed = text.trim();
  return trimmed ? trimmed.split(/\s+/) : [];
}

function withoutEmptyEnds(cells: string[]): string[] {
  return cells.slice(Math.max(0, cells.findIndex(Boolean)), cells.findLastIndex(Boolean) + 1);
}
