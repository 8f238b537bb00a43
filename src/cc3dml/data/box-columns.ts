import { AXES, type Axis } from '../../lattice/geometry.js';
import type { BoxColumn } from '../../model/data/tables.js';
import type { Columns, HeaderRules } from './header.js';
import { isIndexName } from './index-column.js';
import { axisOf, mentionedAxes, wordsOf } from './names.js';

export const BOX_FORM = 'label type xLow xHigh yLow yHigh zLow zHigh';

const LOW = /\b(min|lo|low|lower|start|begin|from)\b/;
const HIGH = /\b(max|hi|high|upper|end|stop|to)\b/;
const EXTENT = /\b(size|length|len|width|extent|count|delta|d|n)\b/;
const TYPE = /type|kind|class/;

type Places = Partial<Record<BoxColumn, number>>;

export const BOX_HEADER_RULES: HeaderRules<BoxColumn> = { form: BOX_FORM, columnsOf, isSuspect };

function columnsOf(names: string[]): Columns<BoxColumn> | undefined {
  const columns = names.map((name, place) => ({ name, place, words: wordsOf(name).join(' '), axis: axisOf(name) }));
  // R calls an index that it has read in X.
  if (names[0] === 'X' && columns.filter(({ axis }) => axis === 'x').length === 3) columns[0].axis = undefined;
  const bounds = AXES.map((axis) => boundsOf(axis, columns));
  const identity = identityOf(columns.filter(({ axis }) => !axis));
  if (!identity || bounds.includes(undefined)) return undefined;
  return { places: Object.assign(identity, ...bounds) as Places, width: names.length };
}

interface Column {
  readonly name: string;
  readonly place: number;
  readonly words: string;
  readonly axis?: Axis;
}

/** The low end comes first unless the names say otherwise. One column gives both ends, as in a list of pixels. */
function boundsOf(axis: Axis, columns: Column[]): Places | undefined {
  const ends = columns.filter((column) => column.axis === axis);
  const rank = ({ words }: Column): number =>
    LOW.test(words) ? -1 : HIGH.test(words) ? 1000 : Number(/\d+/.exec(words)?.[0] ?? 0);
  if (ends.length === 0 || ends.length > 2 || ends.some(({ words }) => EXTENT.test(words))) return undefined;
  const [low, high = low] = ends.toSorted((a, b) => rank(a) - rank(b));
  return { [`${axis}Low`]: low.place, [`${axis}High`]: high.place };
}

function identityOf(columns: Column[]): Places | undefined {
  const cluster = columns.find(({ words }) => words.includes('cluster'));
  const rest = columns.filter((column) => column !== cluster);
  // With three left, "id" may be an index or a cluster.
  while (rest.length > 2 && isIndexName(rest[0].name) && rest[0].words !== 'id') rest.shift();
  if (rest.length !== 2) return undefined;
  const [label, type] =
    TYPE.test(rest[0].words) || (/\b(id|number)\b/.test(rest[1].words) && !TYPE.test(rest[1].words))
      ? rest.toReversed()
      : rest;
  return { ...(cluster && { cluster: cluster.place }), label: label.place, type: type.place };
}

function isSuspect(text: string): boolean {
  const axes = mentionedAxes(text);
  const isAstray = axes.length >= AXES.length && !/^x+y+z+$/.test(axes);
  const sides = text.match(/\b(rows?|cols?|columns?|width|height|depth|left|right|top|bottom|d[xyz])(?![a-z])/gi) ?? [];
  return isAstray || sides.length >= 3;
}
