import { checkChoice, listOf } from '../../model/checks.js';
import { formatNumber } from '../../model/words.js';
import type { AxisOptions } from '../../plot/figure/axes.js';
import type { Figure } from '../../plot/figure/figure.js';
import { panels } from '../../plot/figure/panels.js';
import { cellFigure } from '../../plot/fields/cell-figure.js';
import { fieldFigure } from '../../plot/fields/field-figure.js';
import type { CellMap, CellPlotOptions, FieldPlotOptions, LatticeOptions } from '../../plot/fields/subject.js';
import { vectorFigure } from '../../plot/fields/vector-figure.js';
import type { World } from '../../engine/world.js';

/** Among the names of fields, this one stands for the cells, coloured by type. A field of that name comes first. */
export const CELLS = 'cells';

/** Resizing the lattice replaces the world, so whatever lasts through a run keeps this and not the world. */
export interface WorldHolder {
  readonly world: World;
}

export interface PlotOptions extends Omit<FieldPlotOptions, 'colors'> {
  /** A colour map for the fields, or the colours of cell types by name. */
  colors?: FieldPlotOptions['colors'] | CellPlotOptions['colors'];
  /** The number of pictures in each row. */
  columns?: number;
}

/** The present cells. It shares the tissue's arrays. */
export function cellMapOf({ grid, tissue, cellTypes }: World): CellMap {
  const ids = Int32Array.from(tissue.slots, (cell) => cell?.id ?? 0);
  const typeNames = new Map(cellTypes.all.slice(1).map(({ id, name }) => [id, name]));
  return { grid, owners: tissue.owners, types: tissue.types, ids, typeNames };
}

/** The cells to draw over a field, if there are any. */
export function overlayOf(world: World): CellMap | undefined {
  return world.tissue.cells.length > 0 ? cellMapOf(world) : undefined;
}

/** The options with the world's unit of length, unless they have their own. */
export function inUnits<Options extends Pick<LatticeOptions, 'site'>>(world: World, options: Options): Options {
  return { site: world.scale?.length, ...options };
}

/** The options with the world's unit of length, and the present step under the title. */
export function atPresent<Options extends LatticeOptions>(world: World, options: Options): Options {
  const [steps, time] = [world.stepsDone(), world.scale?.time];
  const subtitle = `step ${steps}${time ? `, ${formatNumber(steps * time.size)} ${time.unit}` : ''}`;
  return inUnits(world, { subtitle, ...options });
}

/** An axis of steps, in the world's unit of time if it has one. */
export function timeAxisOf({ scale }: World): AxisOptions {
  return scale ? { label: 'time', unit: scale.time.unit, scale: scale.time.size } : { label: 'step' };
}

export function cellPicture(world: World, options: CellPlotOptions): Figure {
  return cellFigure(cellMapOf(world), { title: 'Cells', ...atPresent(world, options) });
}

/** Every field, and the cells if there are any or there is nothing else. */
export function subjectsOf({ fields, tissue }: World): string[] {
  const showsCells = (tissue.cells.length > 0 || fields.all.size === 0) && !fields.all.has(CELLS);
  return [...fields.all.keys(), ...(showsCells ? [CELLS] : [])];
}

export function checkSubjects(names: readonly string[], known: Iterable<string>): void {
  const choices = [...new Set([...known, CELLS])];
  for (const name of names) checkChoice('field', name, choices);
}

/** Named fields, or the cells, side by side. */
export function worldPicture(world: World, subjects: string | readonly string[], options: PlotOptions): Figure {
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
  return panels(figures, { title, subtitle, width, columns });
}

/** The options that bear on the cells. Alone, they get all, so that one with no effect is refused. */
export function forCells(options: PlotOptions, shown: readonly string[]): CellPlotOptions {
  if (shown.length === 1) return options as CellPlotOptions;
  const { slice, at, resolution, site, height, subtitle, kind, colors } = options;
  const shared = { slice, at, resolution, site, height, subtitle, kind: kind === 'isosurfaces' ? kind : undefined };
  return { ...shared, colors: typeof colors === 'object' ? colors : undefined };
}

export function forField(options: PlotOptions, shown: readonly string[]): FieldPlotOptions {
  const colorsAreForCells = typeof options.colors === 'object' && shown.includes(CELLS);
  return (colorsAreForCells ? { ...options, colors: undefined } : options) as FieldPlotOptions;
}

/** A value of one or three numbers for each cell, drawn over its sites. */
export function cellLevelPicture(world: World, name: string, packed: Float32Array, options: FieldPlotOptions): Figure {
  const { grid } = world;
  const count = packed.length / grid.siteCount;
  const components = Array.from({ length: count }, (_, component) => {
    const values = new Float32Array(grid.length);
    grid.unpack(
      packed.filter((_, index) => index % count === component),
      values,
    );
    return { name, grid, values, isCellLevel: true };
  });
  const [cells, look] = [cellMapOf(world), atPresent(world, options)];
  return count === 1
    ? fieldFigure(components[0], cells, look)
    : vectorFigure({ name, components, isCellLevel: true }, cells, look);
}
