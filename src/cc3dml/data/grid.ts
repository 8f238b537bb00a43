import { AXES, formatDim, siteCount, type Axis, type Point } from '../../lattice/geometry.js';
import { siteValuesOf } from '../../model/data/sites.js';
import type { SiteValues } from '../../model/solvers.js';
import { counted } from '../../model/words.js';
import { DecimalMarks } from './decimal-marks.js';
import { firstColumn } from './index-column.js';
import { ascends, type Margins } from './margins.js';
import { axisOf, mentionedAxes, namings } from './names.js';
import { numberIn } from './row.js';
import type { Sheet } from './sheet.js';
import { SITE_FORM } from './site-columns.js';

/** How a file holds a value for every site. */
export interface GridLayout extends Margins {
  /** The axis along a line, or none where each line holds one number. */
  readonly across?: Axis;
  /** The axes from line to line, the fastest first. */
  readonly down: readonly Axis[];
}

/** A line for each y, as an array shaped (y, x) or (z, y, x) is saved, unless the labels say that lines are x. */
function layoutsOn(dim: Point, sheet: Sheet): Omit<GridLayout, keyof Margins>[] {
  const [first = 'x', ...rest] = AXES.filter((axis) => dim[axis] > 1);
  if (rest.length === 0) return [{ across: first, down: [] }, { down: [first] }];
  return rest.length === 1 && linesRunAlong(rest[0], first, sheet)
    ? [{ across: rest[0], down: [first] }]
    : [{ across: first, down: rest }];
}

/** By a corner such as `x` or `x\y`, columns such as `y0, y1`, or words such as `rows: x` and `shape (x, y)`. */
function linesRunAlong(across: Axis, down: Axis, { sample, headings, width }: Sheet): boolean {
  const corner = sample[0].content.cells[0];
  if (Number.isNaN(numberIn(corner))) return mentionedAxes(corner).startsWith(down);
  const words = new RegExp(
    `\\b(rows?|lines?)( are| is)?[\\s:=]+${down}\\b|\\b(each|per) ${down}\\b|(shape|axes|order|dims)\\W+n?${down}\\W+n?${across}\\b`,
    'i',
  );
  const namesColumns = (names: string[]): boolean =>
    names.length >= width - 1 && names.slice(1).every((name) => axisOf(name) === across);
  return headings.some(({ text }) => words.test(text) || namings(text).some(namesColumns));
}

const sizeOf = ({ across, down }: Omit<GridLayout, keyof Margins>, dim: Point): { width: number; height: number } => ({
  width: across ? dim[across] : 1,
  height: down.reduce((lines, axis) => lines * dim[axis], 1),
});

/** The layout in which the file has the lattice's very shape. */
export function fittingLayout(sheet: Sheet, margins: Margins[], dim: Point): GridLayout | undefined {
  const layouts = margins.flatMap((margin) => layoutsOn(dim, sheet).map((layout) => ({ ...layout, ...margin })));
  const wideEnough = layouts.filter((layout) => sizeOf(layout, dim).width + layout.side === sheet.width);
  const rows = wideEnough.length > 0 ? sheet.countRows() : 0;
  return wideEnough.find((layout) => sizeOf(layout, dim).height + layout.top === rows);
}

export function refuseMisfit(sheet: Sheet, { top, side }: Margins, dim: Point): void {
  const [width, height] = [sheet.width - side, sheet.countRows() - top];
  const [layout] = layoutsOn(dim, sheet);
  const needed = sizeOf(layout, dim);
  const isTurned = width === needed.height && height === needed.width;
  const fix = isTurned
    ? 'transpose it'
    : width * height === siteCount(dim)
      ? `reshape it, with ${layout.across} running fastest`
      : 'save it in that shape, or change the lattice';
  const { content, line } = sheet.sample[top];
  const commas =
    content.separator === ',' && width <= 8 ? '. If it has decimal commas, separate its columns with semicolons' : '';
  sheet.findings.error(
    sheet.placeOf(line),
    `the file has ${counted(height, 'line')} of ${counted(width, 'number')}, which are not rows of ${SITE_FORM}; a grid ` +
      `for the ${formatDim(dim)} lattice needs ${counted(needed.height, 'line')} of ${needed.width}, so ${fix}${commas}`,
  );
}

export function readGrid(sheet: Sheet, layout: GridLayout, dim: Point): SiteValues {
  const { top, side, across, down } = layout;
  const { findings, width, sample } = sheet;
  const stride = { x: 1, y: dim.x, z: dim.x * dim.y };
  const [step, lineStep] = [across ? stride[across] : 0, down.length > 0 ? stride[down[0]] : 0];
  const value = new Float64Array(siteCount(dim));
  const marks = new DecimalMarks();
  const start = sheet.placeOf(sample[top].line);
  findings.warn(start, `this is read as ${describe(layout)}; CompuCell3D needs a row of ${SITE_FORM} for each site`);
  const labels = side ? firstColumn(sample.slice(top)).slice(0, dim[down[0]]) : [];
  if (!labels.some((label) => Number.isNaN(numberIn(label))) && !ascends(labels)) {
    findings.error(start, 'the numbers in the first column do not count up; sort the lines by them');
  }
  let line = -top;
  sheet.read((row) => {
    const first = lineStep * line++;
    if (line <= 0) return;
    if (row.content.cells.length !== width)
      return row.wrongLength(width, `${width} numbers, like the rest of the grid`);
    for (let i = side; i < width; i++) {
      value[first + step * (i - side)] = row.concentration(i);
      marks.see(row, i);
    }
  });
  marks.reportDoubt(findings);
  return siteValuesOf({ kind: 'grid', dim, value });
}

function describe({ top, side, across, down: [next, last] }: GridLayout): string {
  const parts = [
    across && `${across} along each line`,
    next && `a line for each ${next} from ${next} = 0 on`,
    last && `one ${last} after another`,
    top && 'without the first line, which numbers the columns',
    side && 'without the index column',
  ];
  return `a grid: ${parts.filter(Boolean).join(', ')}`;
}
