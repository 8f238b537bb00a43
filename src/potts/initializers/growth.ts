// What the two random initializers share: a box, a deck of types, and Eden growth.

import type { Tag } from '../../cc3dml/tag.js';
import { AXES, type Point } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import { counted } from '../../model/words.js';
import { cellType, count, nonNegative } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list, optional } from '../../settings/shape.js';
import { child, point } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { minus, plus, ZERO } from '../vectors.js';

export const GROWTH = {
  /** The cells are shared evenly among these, unless `bias` says otherwise. */
  types: readBy(list(cellType, { min: 1 }), (tag) => tag.requiredChild('types').value.names()),
  /** For each type, a share of the cells if below 1, or else their number. Any cells left over take the types in turn, last first. */
  bias: readBy(optional(list(nonNegative)), (tag) => tag.child('bias')?.value.numbers()),
  /** How far growth stays from each pair of faces. Default 0. */
  offset: child('offset', point(count())),
  /** In each step, each site of medium looks at one neighbour, and joins its cell. Default 0. */
  growthSteps: child('growsteps', count()),
  /** With 1, the default, neighbours share a face; with 2, a face, an edge or a corner. */
  order: child('order', count(1, 2)),
  /** The type of a last cell, which takes the outermost layer of sites. */
  borderType: child('borderType', cellType),
};

type Growth = ValuesOf<typeof GROWTH>;

/** It only asks CompuCell3D for a line in its log. */
export function passOverStatistics(steppable: Tag): void {
  steppable.child('showStats')?.accept();
}

export function checkGrowth({ types, bias, offset = ZERO }: Growth, dim: Point, report: Report): void {
  if (bias && bias.length !== types.length) {
    const cause = `it has ${counted(bias.length, 'value')} for ${counted(types.length, 'type')}`;
    report.warn(['bias'], `the bias is ignored, since ${cause}; give one for each type`);
  }
  for (const axis of AXES.filter((axis) => 2 * offset[axis] >= dim[axis] && dim[axis] > 0)) {
    const fix = `give ${Math.ceil(dim[axis] / 2) - 1} or less`;
    report.error(
      ['offset', axis],
      `an offset of ${offset[axis]} leaves no room along ${axis}, whose size is ${dim[axis]}; ${fix}`,
    );
  }
}

/** The size of the box in which cells grow. It starts at `offset`. */
export function boxSize({ offset = ZERO }: Growth, dim: Point): Point {
  return minus(minus(dim, offset), offset);
}

/** Deals the type ids of so many cells in random order. */
export function typeDealer(
  { types, bias }: Growth,
  cells: number,
  { cellTypes }: Tissue,
  random: Random,
): () => number {
  const ids = types.map((name) => cellTypes.idOf(name));
  const areShares = sumOf(bias ?? []) === 1;
  const left =
    bias?.length === ids.length
      ? bias.map((value) => Math.floor(value < 1 || areShares ? value * cells : value))
      : ids.map(() => Math.floor(cells / ids.length));
  const missing = Math.max(0, cells - sumOf(left));
  for (const i of left.keys()) left[i] += Math.floor((missing + i) / ids.length);
  let total = sumOf(left);
  return () => {
    let card = random.below(total--);
    const i = left.findIndex((number) => (card -= number) < 0);
    left[i]--;
    return ids[i];
  };
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Grows all the cells into the medium of the box. Neighbours are those of the array, on any lattice. */
export function grow(spec: Growth, tissue: Tissue, random: Random): void {
  const { grid } = tissue;
  const { offset = ZERO, growthSteps = 0, order = 1 } = spec;
  const size = boxSize(spec, grid.dim);
  const directions = directionsOf(order, size);
  const isInBox = (at: Point): boolean =>
    AXES.every((axis) => at[axis] >= offset[axis] && at[axis] < offset[axis] + size[axis]);
  const ownerOf = ({ x, y, z }: Point): Cell | null =>
    grid.contains(x, y, z) ? tissue.cellAt(grid.site(x, y, z)) : null;

  // Only the medium beside a cell can change.
  const shore = new Set<number>();
  const extendShore = (site: number): void => {
    const from = grid.position(site);
    for (const direction of directions) {
      const at = plus(from, direction);
      if (isInBox(at) && ownerOf(at) === null) shore.add(grid.site(at.x, at.y, at.z));
    }
  };
  grid.forEachSite((site) => tissue.owners[site] !== 0 && extendShore(site));
  for (let step = 0; step < growthSteps && shore.size > 0; step++) {
    const joining = [...shore]
      .map((site) => ({ site, cell: ownerOf(plus(grid.position(site), random.pick(directions))) }))
      .filter(({ cell }) => cell !== null);
    for (const { site, cell } of joining) {
      tissue.assign(site, cell);
      shore.delete(site);
    }
    for (const { site } of joining) extendShore(site);
  }
}

function directionsOf(order: number, size: Point): Point[] {
  const [xs, ys, zs] = AXES.map((axis) => (size[axis] > 1 ? [-1, 0, 1] : [0]));
  const all = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => ({ x, y, z }))));
  return all.filter((step) => {
    const axes = AXES.filter((axis) => step[axis] !== 0).length;
    return order === 1 ? axes === 1 : axes > 0;
  });
}
