import { drawing } from '#figures';
import { formatNumber } from '../../model/words.js';
import type { AxisOptions } from '../../plot/figure/axes.js';
import type { Figure } from '../../plot/figure/figure.js';
import type { CellMap, CellPlotOptions, FieldPlotOptions, LatticeOptions } from '../../plot/fields/subject.js';
import type { World } from '../../engine/world.js';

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
  return inUnits(world, { subtitle: presentTime(world), ...options });
}

export function presentTime(world: World): string {
  const [steps, time] = [world.stepsDone(), world.scale?.time];
  return `step ${steps}${time ? `, ${formatNumber(steps * time.size)} ${time.unit}` : ''}`;
}

/** An axis of steps, in the world's unit of time if it has one. */
export function timeAxisOf({ scale }: World): AxisOptions {
  return scale ? { label: 'time', unit: scale.time.unit, scale: scale.time.size } : { label: 'step' };
}

export function cellPicture(world: World, options: CellPlotOptions): Figure {
  return drawing.cellFigure(cellMapOf(world), { title: 'Cells', ...atPresent(world, options) });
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
    ? drawing.fieldFigure(components[0], cells, look)
    : drawing.vectorFigure({ name, components, isCellLevel: true }, cells, look);
}
