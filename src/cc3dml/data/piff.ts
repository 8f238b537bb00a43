import { BoxPacker } from '../../model/data/boxes.js';
import { BOX_COLUMNS, GrowingColumn, type BoxColumn } from '../../model/data/tables.js';
import type { Findings } from '../../model/findings.js';
import type { BoxesSpec, CellBox } from '../../model/initializers.js';
import type { SourceText } from '../source-text.js';
import { BOX_FORM, BOX_HEADER_RULES } from './box-columns.js';
import { afterIndex, Headers, inOrder, type Places } from './header.js';
import { INDEX_HINT, seemsIndexed } from './index-column.js';
import { possibleMargins } from './margins.js';
import type { Row } from './row.js';
import { Sheet, type Heading } from './sheet.js';
import type { Table } from './table.js';

const WITH_CLUSTERS = inOrder(BOX_COLUMNS);
const PLAIN = inOrder(BOX_COLUMNS.slice(1));

/** Reads a Potts initial file: one box of a cell to a line. */
export function readPiff(source: SourceText, findings: Findings): Table<BoxesSpec> | undefined {
  const sheet = new Sheet(source, PLAIN.width, findings);
  if (sheet.sample.length === 0) return void sheet.refuseAsEmpty(BOX_FORM);
  const headers = new Headers(sheet, BOX_HEADER_RULES);
  if (headers.refuseUnclear()) return undefined;
  const hasClusters = sheet.headings.some(announcesClusters);
  const own = hasClusters ? WITH_CLUSTERS : PLAIN;
  const [{ top, side }] = possibleMargins(sheet);
  const usual = side && sheet.width === own.width + 1 ? afterIndex(own) : own;
  const { places, width } = headers.found ?? usual;
  const formOf = ({ content }: Row): string => {
    if (width !== own.width) return `${width} entries, like the other rows`;
    if (hasClusters) return `cluster ${BOX_FORM}`;
    if (content.cells.length !== WITH_CLUSTERS.width) return BOX_FORM;
    return `${BOX_FORM}, or begin the file with the line Include Clusters${seemsIndexed(sheet, width) ? INDEX_HINT : ''}`;
  };

  const [boxes, lines] = [new BoxPacker(), new GrowingColumn(Int32Array)];
  const [first] = sheet.sample;
  const numbering = top || first.content.cells.every((cell, i) => cell === String(i)) ? first.line : undefined;
  const watch = headers.watch(usual);
  sheet.read(
    (line) => {
      const row = headers.withoutRemark(line);
      if (row.line === numbering) return sheet.skip(row.text, row.line);
      if (row.content.cells.length !== width) return row.wrongLength(width, formOf(row));
      const box = boxIn(row, places);
      if (row.isDamaged) return;
      boxes.add(box);
      lines.push(row.line);
    },
    (heading) => announcesClusters(heading) || watch(heading),
  );
  return { contents: boxes.finish(), file: sheet.file, lines: lines.finish() };
}

function announcesClusters({ text, isComment }: Heading): boolean {
  return !isComment && /^\W*\w+\W+clusters\W*$/i.test(text);
}

function boxIn(row: Row, places: Places<BoxColumn>): CellBox {
  const bound = (column: BoxColumn): number => row.wholeNumber(places[column]!, 'bound');
  return {
    label: row.wholeNumber(places.label!, 'label', 0),
    type: row.content.cells[places.type!],
    min: { x: bound('xLow'), y: bound('yLow'), z: bound('zLow') },
    max: { x: bound('xHigh'), y: bound('yHigh'), z: bound('zHigh') },
    cluster: places.cluster === undefined ? undefined : row.wholeNumber(places.cluster, 'cluster', 0),
  };
}
