import { unzipSync } from 'fflate';
import { Grid } from '../../lattice/grid.js';
import { zerosLike } from '../../lattice/precision.js';
import { checkChoice } from '../../model/checks.js';
import { fieldFigure } from '../../plot/fields/field-figure.js';
import { middleSlice } from '../../plot/fields/slices.js';
import type { Scalars } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import { panels } from '../../plot/figure/panels.js';
import { line } from '../../plot/charts/series.js';
import { extent } from '../../plot/numbers.js';
import { npyFloats } from '../../output/npy.js';
import type { Entry } from './columns.js';
import { labelOf, textOf, type Slice } from './slice.js';
import type { SweepFolder } from './sweep-folder.js';

const MOST_PANELS = 100;
const WIDTH = 860;
const LARGEST_PANEL = 200;
const WRAPPED_COLUMNS = 4;

interface Choices {
  readonly x?: string;
  readonly y?: string;
  readonly seed?: number;
  readonly title?: string;
  readonly log?: boolean;
}

/** One seed's final field at each point, on one scale of colours. As in a phase diagram, y grows upwards. */
export function fieldGrid(slice: Slice, folder: SweepFolder, name: string, choices: Choices): Figure {
  const { seed = slice.entries[0].seed, title = name, log } = choices;
  const kept = slice.entries.flatMap(({ fields = [] }) => fields.map(([field]) => field));
  if (kept.length === 0) throw new RangeError('no point here ended well with its fields kept; look at the table');
  checkChoice('field', name, [...new Set(kept)]);
  checkChoice('seed', String(seed), [...new Set(slice.entries.map((entry) => String(entry.seed)))]);

  const [x, y] = slice.plane(choices);
  const names = [x, y].filter((axis) => axis !== undefined);
  const at = slice.groupedBy(names);
  const [across, down] = [x, y].map((axis) =>
    axis === undefined ? [[]] : slice.valuesOf(axis).map((value) => [value]),
  );
  const entries = down
    .toReversed()
    .flatMap((row) => across.flatMap((column) => at(...column, ...row).find((entry) => entry.seed === seed) ?? []));
  if (entries.length > MOST_PANELS) {
    throw new RangeError(`a grid shows at most ${MOST_PANELS} fields, not ${entries.length}; choose some with where`);
  }

  const fields = entries.map((entry) => finalField(folder, entry, name));
  const range = rangeOf(
    fields.filter((field) => field !== undefined),
    log,
  );
  const columns = y === undefined ? Math.min(across.length, WRAPPED_COLUMNS) : across.length;
  const size = Math.min(LARGEST_PANEL, Math.floor(WIDTH / columns) - 24);
  const figures = entries.map((entry, index) => {
    const [first, second] = names.map((axis) => labelOf(entry.parameters, [axis]));
    const look = { title: first ?? '', subtitle: second, width: size, height: size };
    const field = fields[index];
    if (!field) return bare(line([], { ...look, grid: false, subtitle: `${second ?? ''} ${entry.status}`.trim() }));
    return fieldFigure(field, undefined, { ...look, ...middleSlice(field.grid), range, log, resolution: size });
  });
  const keyed = fields.findLastIndex((field, index) => field && index % columns === columns - 1);
  figures.forEach(
    (figure, index) => fields[index] && fields[index].grid.axes.length > 1 && bare(figure, index === keyed),
  );
  const subtitle = [slice.caption, `seed ${seed}`, keyed < 0 && `from ${range.map(textOf).join(' to ')}`]
    .filter(Boolean)
    .join(' · ');
  return panels(figures, { title, subtitle, columns });
}

function finalField(folder: SweepFolder, entry: Entry, name: string): Scalars | undefined {
  const file = new Map(entry.fields).get(name);
  if (file === undefined || !entry.geometry) return undefined;
  const files = unzipSync(folder.archiveOf(entry), { filter: (each) => each.name === file });
  const grid = new Grid(entry.geometry);
  const packed = npyFloats(files[file]);
  const values = zerosLike(packed, grid.length);
  grid.unpack(packed, values);
  return { name, grid, values };
}

function rangeOf(fields: readonly Scalars[], log = false): [number, number] {
  const [low, high] = extent(
    fields.map(({ grid, values }) => grid.pack(values, zerosLike(values, grid.siteCount))),
    log ? 0 : -Infinity,
  );
  return [low, high > low ? high : low + (Math.abs(low) || 1)];
}

/** Takes the axes off a panel, and the colour bar unless it is the one that keeps it. */
function bare(figure: Figure, hasKey = false): Figure {
  const { width, height, margin } = figure.layout;
  const slim = { ...margin, l: 6, b: 8, r: hasKey ? margin.r : 6 };
  if (!hasKey && figure.data.length > 0) figure.restyle({ showscale: false });
  return figure.relayout({
    ...{ xaxis: { visible: false }, yaxis: { visible: false }, margin: slim },
    width: width - margin.l - margin.r + slim.l + slim.r,
    height: height - margin.b + slim.b,
  });
}
