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
    for (let i = 0; i < ids.length; i++) {
      const cell = tissue.cellById(ids[i]);
      // Python lets through only such numbers as CompuCell3D runs on with.
      const value = Number.isFinite(values[i]) ? values[i] : new Unchecked(values[i]);
      if (cell) attribute.set!.call(cell, value);
    }
  }

  owners(): Int32Array {
    return this.mirror.owners();
  }

  assign(id: number, ...[xs, ys, zs]: Range[]): void {
    const { tissue, grid } = this.context.world;
    const owner = id === 0 ? null : tissue.checkedCell(this.paths.cell(id));
    for (const z of indices(zs))
      for (const y of indices(ys)) for (const x of indices(xs)) tissue.assign(grid.site(x, y, z), owner);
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
    return listsFor(this.context, ids, (cell) => {
      const values: number[] = [];
      const neighbours = [...tissue.neighboursOf(cell)].sort(([a], [b]) => (a?.id ?? 0) - (b?.id ?? 0));
      for (const [other, area] of neighbours) values.push(other?.slot ?? 0, area);
      return values;
    });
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
  const lists = Array.from(ids, (id) => {
    const cell = world.tissue.cellById(id);
    return cell ? listOf(cell) : [];
  });
  let end = 0;
  const ends = ids.map((_, i) => (end += lists[i].length));
  const values = new Int32Array(end);
  lists.forEach((list, i) => values.set(list, ends[i] - list.length));
  return [ends, values];
}

function indices([start, end, stride]: Range): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((end - start) / stride)) }, (_, i) => start + i * stride);
}
