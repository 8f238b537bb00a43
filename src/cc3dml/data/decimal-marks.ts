import type { Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { Row } from './row.js';

/** Decides from a whole file whether a number such as 1,250 has a decimal comma. */
export class DecimalMarks {
  private hasPoint = false;
  private hasSureComma = false;
  private doubtful?: { cell: string; place: Place };
  private groupedByPoint?: { cell: string; place: Place };

  see(row: Row, index: number): void {
    const cell = row.content.cells[index];
    if (cell.includes('.')) {
      this.hasPoint = true;
      if (!this.groupedByPoint && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(cell))
        this.groupedByPoint = { cell, place: row.placeOf(index) };
    } else if (cell.includes(',')) {
      if (row.content.separator === ';' || !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell)) this.hasSureComma = true;
      else this.doubtful ??= { cell, place: row.placeOf(index) };
    }
  }

  reportDoubt(findings: Findings): void {
    const { doubtful, groupedByPoint, hasPoint, hasSureComma } = this;
    const unclear = (hasPoint || !hasSureComma ? doubtful : undefined) ?? (hasSureComma ? groupedByPoint : undefined);
    if (!unclear) return;
    findings.error(
      unclear.place,
      `"${unclear.cell}" is ambiguous in this file: its mark may be a decimal one or separate thousands; ` +
        'write every number with a decimal point and no separator',
    );
  }
}
