import { formatDim, siteCount, type Point } from '../../lattice/geometry.js';
import type { Findings } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { SiteValues } from '../../model/solvers.js';
import type { SourceText } from '../source-text.js';
import { fittingLayout, readGrid, refuseMisfit } from './grid.js';
import { afterIndex, Headers } from './header.js';
import { possibleMargins, type Margins } from './margins.js';
import { Sheet } from './sheet.js';
import { SITE_FORM, siteHeaderRules, siteIn, USUAL_COLUMNS, type SiteColumn, type Target } from './site-columns.js';
import { readSiteRows } from './site-rows.js';
import type { Table } from './table.js';

const GROUP = USUAL_COLUMNS.width;
const SAY_WHICH = `say which in a first line, "# grid" or "# ${SITE_FORM}"`;

/** Reads rows of `x y z value` or a grid, whichever the file's header, shape and numbers show it to be. */
export function readConcentrations(
  source: SourceText,
  target: Target,
  findings: Findings,
): Table<SiteValues> | undefined {
  const { dim } = target;
  const sheet = new Sheet(source, GROUP, findings);
  if (sheet.sample.length === 0) return void sheet.refuseAsEmpty(SITE_FORM);
  // The size of the lattice is reported as wrong.
  if (!Object.values(dim).every((size) => Number.isInteger(size) && size > 0) || siteCount(dim) > LIMITS.sites)
    return undefined;
  const headers = new Headers(sheet, siteHeaderRules(sheet, target));
  if (headers.found && (headers.found.hasRemarks || headers.found.width >= sheet.width))
    return readSiteRows(sheet, headers, USUAL_COLUMNS);

  const margins = possibleMargins(sheet);
  const layout = fittingLayout(sheet, margins, dim);
  const isCalledGrid = sheet.headings.some(({ text }) => /^\W*grid\W*$/i.test(text));
  const { groups, sites } = countSites(sheet, margins[0], dim);
  // Rows name each site once. A grid that is cut into fours names a few sites again and again, or none.
  const isUnlikeRows = 2 * sites <= groups;
  const start = sheet.placeOf(sheet.sample[0].line);
  if (layout && (isCalledGrid || isUnlikeRows || (sheet.width - layout.side) % GROUP !== 0)) {
    return { contents: readGrid(sheet, layout, dim), file: sheet.file, lines: new Int32Array() };
  }
  const width = sheet.width - margins[0].side;
  const isWide = width > GROUP + 1 && (sheet.sample.length > 1 || width > 2 * GROUP);
  const hasEverySite =
    width !== GROUP && isUnlikeRows && width * (sheet.countRows() - margins[0].top) === siteCount(dim);
  if (isCalledGrid || (isWide && isUnlikeRows) || hasEverySite) return void refuseMisfit(sheet, margins[0], dim);
  if (headers.refuseUnclear()) return undefined;

  const either = `this file has the shape of a grid for the ${formatDim(dim)} lattice, and its numbers`;
  if (layout && sites < groups)
    return void findings.error(start, `${either} could also be rows of ${SITE_FORM}; ${SAY_WHICH}`);
  if (layout) findings.warn(start, `${either} are read as rows of ${SITE_FORM}, as in CompuCell3D; ${SAY_WHICH}`);
  const table = readRows(sheet, headers, margins, dim);
  if (isUnlikeRows && groups > 2 && !findings.hasErrors) {
    findings.warn(
      start,
      `${groups} rows of ${SITE_FORM} here name only ${sites} of the sites, and the last row for each counts; ` +
        `if the file is a grid, give it the shape of the ${formatDim(dim)} lattice`,
    );
  }
  return table;
}

/** An array of rows that pandas saves has the header 0, 1, 2, 3, which could also be the first row. */
function readRows(sheet: Sheet, headers: Headers<SiteColumn>, margins: Margins[], dim: Point): Table<SiteValues> {
  const [{ top, side }] = margins;
  const [first] = sheet.sample;
  const columns = side ? afterIndex(USUAL_COLUMNS) : USUAL_COLUMNS;
  if (sheet.width !== columns.width) return readSiteRows(sheet, headers, USUAL_COLUMNS);
  const mayBeHeader = !top && /^0[,;\t]1[,;\t]2[,;\t]3$/.test(first.text.trim());
  const isHeader = top === 1 || (mayBeHeader && siteIn(first, 0, columns, dim) === undefined);
  if (mayBeHeader && !isHeader) {
    sheet.findings.warn(
      first.placeOf(0),
      'this line is read as the site (0, 1, 2); if it only numbers the columns, remove it',
    );
  }
  return readSiteRows(sheet, headers, columns, isHeader);
}

/** How many groups of four the first numbers make, and how many sites of the lattice these name. */
function countSites({ sample }: Sheet, { top, side }: Margins, dim: Point): { groups: number; sites: number } {
  const rows = sample.slice(top).map(({ content }) => content.cells.slice(side));
  const content = { ...sample[0].content, cells: rows.flat() };
  const groups = Math.floor(content.cells.length / GROUP);
  const sites = new Set(Array.from({ length: groups }, (_, i) => siteIn({ content }, GROUP * i, USUAL_COLUMNS, dim)));
  sites.delete(undefined);
  return { groups, sites: sites.size };
}
