import { drawing } from '#figures';
import { checkChoice, listOf } from '../../model/checks.js';
import type { CellPlotOptions, FieldPlotOptions } from '../../plot/fields/subject.js';
import type { Figure } from '../../plot/figure/figure.js';
import type { ScriptWorld } from '../world.js';
import { atPresent, cellPicture } from './world-pictures.js';

/** Among the names of fields, this one stands for the cells, coloured by type. A field of that name comes first. */
export const CELLS = 'cells';

export interface PlotOptions extends Omit<FieldPlotOptions, 'colors'> {
  /** A colour map for the fields, or the colours of cell types by name. */
  colors?: FieldPlotOptions['colors'] | CellPlotOptions['colors'];
  /** The number of pictures in each row. */
  columns?: number;
}

/** Every field, and the cells if there are any or there is nothing else. */
export function subjectsOf({ fields, tissue }: ScriptWorld): string[] {
  const showsCells = (tissue.cells.length > 0 || fields.all.size === 0) && !fields.all.has(CELLS);
  return [...fields.all.keys(), ...(showsCells ? [CELLS] : [])];
}

export function checkSubjects(names: readonly string[], known: Iterable<string>): void {
  const choices = [...new Set([...known, CELLS])];
  for (const name of names) checkChoice('field', name, choices);
}

/** Named fields, or the cells, side by side. */
export function worldPicture(world: ScriptWorld, subjects: string | readonly string[], options: PlotOptions): Figure {
  const names = listOf(subjects);
  checkSubjects(names, world.fields.all.keys());
  return sideBySide(names, names.length > 1 ? atPresent(world, options) : options, (name, each) => {
    const field = world.fields.all.get(name)?.field;
    return field ? field.plot(forField(each, names)) : cellPicture(world, forCells(each, names));
  });
}

/** One figure, or panels that share the options' title and width. */
export function sideBySide<Options extends PlotOptions>(
  names: readonly string[],
  options: Options,
  draw: (name: string, options: Omit<Options, 'columns'>) => Figure,
): Figure {
  const { columns, ...forOne } = options;
  if (names.length === 1) return draw(names[0], forOne);
  const { title, subtitle, width, ...shared } = forOne;
  const figures = names.map((name) => draw(name, { ...shared, subtitle: undefined } as Options));
  return drawing.panels(figures, { title, subtitle, width, columns });
}

/** The options that bear on the cells. Alone, they get all, so that one with no effect is refused. */
export function forCells(options: PlotOptions, shown: readonly string[]): CellPlotOptions {
  if (shown.length === 1) return options as CellPlotOptions;
  const { slice, at, resolution, site, height, subtitle, kind, colors, cutaway } = options;
  const shared = { slice, at, resolution, site, height, subtitle, kind: kind === 'isosurfaces' ? kind : undefined };
  return { ...shared, cutaway, colors: typeof colors === 'object' ? colors : undefined };
}

export function forField(options: PlotOptions, shown: readonly string[]): FieldPlotOptions {
  const colorsAreForCells = typeof options.colors === 'object' && shown.includes(CELLS);
  return (colorsAreForCells ? { ...options, colors: undefined } : options) as FieldPlotOptions;
}
