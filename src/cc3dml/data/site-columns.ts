import { AXES, type Axis, type Point } from '../../lattice/geometry.js';
import { SITE_COLUMNS } from '../../model/data/sites.js';
import { inOrder, type Columns, type HeaderRules } from './header.js';
import { isIndexName } from './index-column.js';
import { axisOf, mentionedAxes, namings, wordsOf } from './names.js';
import { numberIn, type Row } from './row.js';
import type { Heading, Sheet } from './sheet.js';

export type SiteColumn = (typeof SITE_COLUMNS)[number];
export type SiteColumns = Columns<SiteColumn>;

export const SITE_FORM = 'x y z value';
export const USUAL_COLUMNS = inOrder(SITE_COLUMNS);

const VALUE_NAME = /^(c|v|val|values?|conc|concentrations?)$/;
/** As in "sorted by x y z". */
const LEAD_IN = /\b(sorted|ordered|order|by|at|of|in|as|columns?|format)$/;
/** Names of axes that mean one thing in an image and another in a matrix. */
const VAGUE_AXIS = /^(rows?|cols?|columns?|slice|plane|layer|page|depth|height|width)$/;

/** The field that a file is read for. */
export interface Target {
  readonly name: string;
  readonly dim: Point;
}

export function siteHeaderRules(sheet: Sheet, target: Target): HeaderRules<SiteColumn> {
  return {
    form: SITE_FORM,
    columnsOf: (names, heading) => columnsOf(names, heading, sheet, target),
    repeats: (columns, width) => columns.width === USUAL_COLUMNS.width && width % columns.width === 0,
    isSuspect: (text) => isSuspect(text, sheet.width),
  };
}

function columnsOf(written: string[], heading: Heading, sheet: Sheet, { name, dim }: Target): SiteColumns | undefined {
  const isSpaced = !/[,;\t|"]/.test(heading.text.trim());
  const names = isSpaced && written.length > sheet.width ? joinWords(written) : written;
  const axes = placesOfAxes(names);
  const given = AXES.filter((axis) => axes[axis] !== undefined);
  if (given.length < 2 || AXES.some((axis) => dim[axis] > 1 && !given.includes(axis))) return undefined;
  if (names.length === AXES.length && given.length === AXES.length) return { places: { ...axes, value: 3 }, width: 4 };
  const others = [...names.keys()].filter((i) => !Object.values(axes).includes(i));
  while (others.length > 1 && isIndexName(names[others[0]])) others.shift();
  if (others.length !== 1) return undefined;
  const [value] = others;
  const columns = { places: { ...axes, value }, width: names.length };

  const words = wordsOf(names[value]).join(' ');
  const isValueName = VALUE_NAME.test(words) || words === wordsOf(name).join(' ');
  const mayBeProse = (heading.isComment && isSpaced) || names !== written;
  if (!mayBeProse || isValueName || value === names.length - 1) return columns;
  const valueLast = inOrder([...given.toSorted((a, b) => axes[a]! - axes[b]!), 'value' as const]);
  if (LEAD_IN.test(words) && mentionedAxes(heading.text) === 'xyz') return valueLast;
  // Only the numbers can tell whether the words name a column.
  const readings = [columns, valueLast, ...(mentionedAxes(heading.text) === 'xyz' ? [] : [USUAL_COLUMNS])];
  const possible = readings.filter((reading) =>
    sheet.sample.every((row) => siteIn(row, 0, reading, dim) !== undefined),
  );
  return possible.length === 1 ? possible[0] : undefined;
}

/** Takes each run of words between axes as one name. */
function joinWords(names: string[]): string[] {
  const joined: string[] = [];
  names.forEach((name, i) => {
    if (i > 0 && !axisOf(name) && !axisOf(names[i - 1])) joined.push(`${joined.pop()} ${name}`);
    else joined.push(name);
  });
  return joined;
}

/** The columns that mention an axis, or else those that are named alike: `xval yval zval`, or `x y z` beside a field Y. */
function placesOfAxes(names: string[]): Partial<Record<Axis, number>> {
  const mentioning = names.flatMap((name, place) => (axisOf(name) ? [[axisOf(name)!, place] as const] : []));
  const alike = new Map<string, (readonly [string, number])[]>();
  names.forEach((name, place) => {
    for (const { 0: letters, index } of name.matchAll(/([xyz])\1*/gi)) {
      const style = [
        name.slice(0, index),
        letters.replace(/[xyz]/g, 'x').replace(/[XYZ]/g, 'X'),
        name.slice(index + letters.length),
      ].join('\0');
      alike.set(style, [...(alike.get(style) ?? []), [letters[0].toLowerCase(), place]]);
    }
  });
  const distinct = [mentioning, ...alike.values()].filter((some) => new Map(some).size === some.length);
  return Object.fromEntries(distinct.toSorted((a, b) => b.length - a.length)[0] ?? []);
}

function isSuspect(text: string, width: number): boolean {
  const axes = [...new Set(mentionedAxes(text))].join('');
  if (axes.length === AXES.length && axes !== 'xyz') return true;
  return namings(text).some((names) => {
    if (names.length < 3 || Math.abs(names.length - width) > 1) return false;
    const words = names.map((name) => wordsOf(name).join(' '));
    const letters = names.map((name, i) => axisOf(name) ?? { i: 'x', j: 'y', k: 'z' }[words[i]] ?? '-').join('');
    const mayBeProse = !/[,;\t]/.test(text) && /^-*xy-*$/.test(letters);
    const isAstray = new Set(letters.replaceAll('-', '')).size > 1 && !letters.startsWith('xyz') && !mayBeProse;
    const hasEarlyValue =
      /[,;\t]/.test(text) && words.slice(0, -1).some((word) => word.length > 1 && VALUE_NAME.test(word));
    return isAstray || hasEarlyValue || words.filter((word) => VAGUE_AXIS.test(word)).length > 1;
  });
}

/** The index of the site that the group of cells from `start` names, if it is on the lattice. */
export function siteIn(
  { content }: Pick<Row, 'content'>,
  start: number,
  { places }: SiteColumns,
  dim: Point,
): number | undefined {
  const [x, y, z] = AXES.map((axis) => {
    const coordinate = places[axis] === undefined ? 0 : numberIn(content.cells[start + places[axis]] ?? '');
    return Number.isInteger(coordinate) && coordinate >= 0 && coordinate < dim[axis] ? coordinate : NaN;
  });
  const site = x + dim.x * (y + dim.y * z);
  return Number.isNaN(site) ? undefined : site;
}
