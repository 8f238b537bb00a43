import { hasTimedWall } from '../../../../lattice/boundary.js';
import type { Field } from '../../../../lattice/field.js';
import type { Point } from '../../../../lattice/geometry.js';
import type { Grid } from '../../../../lattice/grid.js';
import { beyond, linksAt, timedBeyond, type Link, type WallSide } from '../../links.js';
import type { Surroundings, Transport } from '../../update.js';
import type { Code, Writer } from './writer.js';

/**
 * A link as numbers: how far it leads, whether a wall is in between, and what is seen beyond the wall. A level
 * that follows the clock is found by its place among the timed numbers.
 */
const PARTS = ['column', 'row', 'layer', 'atWall', 'ownShare', 'level', 'timed'] as const;
type LinkOf<Value> = Record<(typeof PARTS)[number], Value>;

/** Leads to the site itself, so it carries nothing. */
const IDLE: LinkOf<number> = { column: 0, row: 0, layer: 0, atWall: 0, ownShare: 0, level: 0, timed: 0 };

/** A site's value after diffusion and decay. */
export function transported(writer: Writer, field: Field, transport: Transport): Code {
  const diffusionAt = writer.byMaterial(transport.diffusion);
  const [own, ownDiffusion] = [writer.old(field), diffusionAt()];
  const inflows = linksHere(writer, transport).map(({ column, row, layer, atWall, ownShare, level: fixed, timed }) => {
    const level = hasTimedWall(transport.boundaries) ? `${fixed} + ${writer.timedAt(timed)}` : fixed;
    const neighbour = { column: `column + ${column}`, row: `row + ${row}`, layer: `layer + ${layer}` };
    const seen = writer.value(`${atWall} > 0 ? ${ownShare} * ${own} + ${level} : ${writer.old(field, neighbour)}`);
    const diffusion = diffusionAt(neighbour);
    const open = `${ownDiffusion} !== 0 && (${diffusion} !== 0 || ${atWall} > 0)`;
    return writer.value(`(${open} ? 0.5 * (${ownDiffusion} + ${diffusion}) : 0) * (${seen} - ${own})`);
  });
  const kept = writer.byMaterial(transport.decay.map((decay) => 1 - decay))();
  const inflow = inflows.reduce((sum, next) => writer.value(`${sum} + ${next}`), '0');
  return writer.value(`${kept} * ${own} + ${inflow}`);
}

/** Looks a site's links up by its kind: that of its row, and whether it is first, last or neither in the row. */
function linksHere(writer: Writer, surroundings: Surroundings): LinkOf<Code>[] {
  const { grid } = writer.inputs.domain;
  const { layout } = writer;
  const { columns, rows } = layout;
  const places = [0, Math.min(1, columns - 1), columns - 1];
  const timedPlaces = new Map<string, number>();
  const timedPlaceOf = (side: WallSide): number | undefined => {
    const [name, read] = [side.axis + side.end, timedBeyond(surroundings, side)];
    if (read && !timedPlaces.has(name)) timedPlaces.set(name, writer.follow(read));
    return timedPlaces.get(name);
  };
  const linksByKind = layout.examples
    .flatMap(({ row, layer }) => places.map((column) => layout.position(column, row, layer)))
    .map((from) =>
      linksAt(grid, surroundings, from).map((link) => {
        const numbers = numbersOf(link, from, grid, surroundings);
        const timed = link.wall && timedPlaceOf(link.wall);
        return timed ? { ...numbers, level: 0, timed } : numbers;
      }),
    );

  const rowKinds = writer.tabulate(grid.rowStarts.map((_, i) => layout.kindOf(i % rows, Math.floor(i / rows))));
  const place = writer.value(`column < 1 ? 0 : column < ${columns - 1} ? 1 : 2`);
  const kind = writer.value(`${places.length} * ${rowKinds(`row + ${rows} * layer`)} + ${place}`);
  const lookUp = (numbers: number[]): Code =>
    writer.value(new Set(numbers).size === 1 ? writer.number(numbers[0]) : writer.tabulate(numbers)(kind));

  return Array.from({ length: Math.max(...linksByKind.map(({ length }) => length)) }, (_, index) => {
    const variants = linksByKind.map((links) => links[index] ?? IDLE);
    return Object.fromEntries(PARTS.map((part) => [part, lookUp(variants.map((link) => link[part]))])) as LinkOf<Code>;
  });
}

function numbersOf({ step, wall }: Link, from: Point, grid: Grid, surroundings: Surroundings): LinkOf<number> {
  const to = grid.position(grid.site(from.x, from.y, from.z) + step);
  const [column = 0, row = 0, layer = 0] = grid.axes.map((axis) => to[axis] - from[axis]);
  const open = { ...IDLE, column, row, layer };
  if (!wall) return open;
  const outside = beyond(surroundings, wall);
  return {
    ...open,
    atWall: 1,
    ...('value' in outside ? { level: outside.value } : { ownShare: 1, level: outside.rise }),
  };
}
