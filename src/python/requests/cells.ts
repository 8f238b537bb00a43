import { Cell } from '../../potts/cell.js';
import { Unchecked } from '../../potts/energies/shared/own-values.js';
import { attach } from '../../scripting/attachment.js';
import type { Context } from '../../scripting/context.js';
import { MitosisSteppableBase, MitosisSteppableClustersBase } from '../../scripting/steppables/mitosis-steppable.js';
import type { Mirror } from './mirror.js';
import type { Path, Paths } from './paths.js';
import { check, wholeNumber } from '../../model/checks.js';
import { positionsInOrder } from '../../scripting/cells/pixel-list.js';

type Range = [start: number, end: number, stride: number];

/** A list of numbers for each cell, one after another, and where each ends. */
export type Lists = [ends: Int32Array, values: Int32Array];

/** Python's own `update_attributes` follows. */
class CellDivider extends MitosisSteppableBase {
  override updateAttributes(): void {}
}

/** What Python asks about cells, and does to them, in bulk. */
export class CellRequests {
  private readonly dividers = [new CellDivider(), new MitosisSteppableClustersBase()];

  constructor(
    private readonly context: Context,
    private readonly mirror: Mirror,
    private readonly paths: Paths,
  ) {
    for (const divider of this.dividers) attach(divider, context);
  }

  columns(names: string[]): ArrayLike<number>[] {
    return names.map((name) => this.mirror.column(name));
  }

  setColumn(name: string, ids: Int32Array, values: Float64Array): void {
    const { tissue } = this.context.world;
    // Assigning by a name in a variable takes several times as long.
    const attribute = Object.getOwnPropertyDescriptor(Cell.prototype, name)!;
    this.mirror.isEcho = true;
    try {
      for (let i = 0; i < ids.length; i++) {
        const cell = tissue.cellById(ids[i]);
        // Python lets through only such numbers as CompuCell3D runs on with.
        const value = Number.isFinite(values[i]) ? values[i] : new Unchecked(values[i]);
        if (cell) attribute.set!.call(cell, value);
      }
    } finally {
      this.mirror.isEcho = false;
    }
  }

  owners(): Int32Array {
    return this.mirror.owners();
  }

  assign(id: number, xs: Range, ys: Range, zs: Range): void {
    const { tissue, grid } = this.context.world;
    const owner = id === 0 ? null : tissue.checkedCell(this.paths.cell(id));
    for (let z = zs[0]; isWithin(z, zs); z += zs[2]) {
      for (let y = ys[0]; isWithin(y, ys); y += ys[2]) {
        for (let x = xs[0]; isWithin(x, xs); x += xs[2]) tissue.assign(grid.site(x, y, z), owner);
      }
    }
  }

  /** Gives the ids of the parent and the child, if there was a division. */
  divide(positionFlag: number, call: [method: string, ...given: unknown[]]): number[] | null {
    const divider = this.dividers.find((one) => call[0] in one)!;
    divider.setParentChildPositionFlag(positionFlag);
    return this.paths.follow([call] satisfies Path, undefined, divider)
      ? [divider.parentCell.id, divider.childCell.id]
      : null;
  }

  /** Pairs of a neighbour's slot and the shared area, by ascending id. */
  neighbours(ids: Int32Array): Lists {
    const { tissue } = this.context.world;
    return listsFor(this.context, ids, (cell) => tissue.contactsOf(cell));
  }

  /** The x, y and z of each site, or with an order of each site on the boundary. */
  pixels(ids: Int32Array, boundaryOrder: number | null): Lists {
    const { tissue, grid } = this.context.world;
    if (boundaryOrder !== null && boundaryOrder !== -1) check('the neighbour order', boundaryOrder, wholeNumber(1));
    const range = boundaryOrder === -1 ? undefined : { order: boundaryOrder! };
    return listsFor(this.context, ids, (cell) =>
      positionsInOrder(grid, boundaryOrder === null ? tissue.sitesOf(cell) : tissue.boundarySitesOf(cell, range)),
    );
  }
}

/** A cell that is gone has an empty list. */
export function listsFor({ world }: Context, ids: Int32Array, listOf: (cell: Cell) => ArrayLike<number>): Lists {
  const lists: ArrayLike<number>[] = [];
  const ends = new Int32Array(ids.length);
  let end = 0;
  for (let i = 0; i < ids.length; i++) {
    const cell = world.tissue.cellById(ids[i]);
    lists.push(cell ? listOf(cell) : []);
    ends[i] = end += lists[i].length;
  }
  const values = new Int32Array(end);
  for (let i = 0; i < ids.length; i++) values.set(lists[i], ends[i] - lists[i].length);
  return [ends, values];
}

function isWithin(index: number, range: Range): boolean {
  return (range[1] - index) * range[2] > 0;
}
