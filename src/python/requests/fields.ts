import { scalarPartsOf } from '../../engine/world-state.js';
import type { Field } from '../../lattice/field.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import type { Range } from '../../lattice/offsets.js';
import { solvedFields } from '../../model/fields.js';
import { unknownName } from '../../model/names.js';
import type { Context } from '../../scripting/context.js';
import { CellScalarField, type CellVectorField } from '../../scripting/fields/cell-level-field.js';
import * as sites from '../../scripting/fields/secretion-sites.js';
import { Secretor } from '../../scripting/fields/secretor.js';
import { listsFor, type Lists } from './cells.js';

const PLACES: Readonly<Record<string, (types: number[]) => sites.Sites>> = {
  InsideCell: () => sites.inside,
  InsideCellAtBoundary: () => sites.atBoundary,
  InsideCellAtBoundaryOnContactWith: sites.onContact,
  InsideCellAtCOM: () => sites.atCentre,
  OutsideCellAtBoundary: () => sites.outside,
  OutsideCellAtBoundaryOnContactWith: sites.outsideOnContact,
};

/** What Python asks about fields, and does to them. Sites are given by their place in the grid's layout. */
export class FieldRequests {
  constructor(private readonly context: Context) {}

  solvedFields(): string[] {
    return solvedFields(this.context.world.model).map(({ field }) => field.name);
  }

  /** Nearest first. One beyond a wall is given as the site itself, at distance 0. */
  siteNeighbours([x, y, z]: number[], range: Range): [position: number[], distance: number][] {
    const { grid } = this.context.world;
    const site = grid.checkedSite(x, y, z);
    const { size, kinds, steps, distances } = neighbourhoodOf(grid, range);
    return Array.from(steps.subarray(kinds[site] * size, (kinds[site] + 1) * size), (step, i) => {
      const at = grid.position(site + step);
      return [[at.x, at.y, at.z], step === 0 ? 0 : distances[i]];
    });
  }

  kindOfField(name: string): string | undefined {
    return this.solvedFields().includes(name) ? 'solved' : this.context.world.fields.all.get(name)?.kind;
  }

  unknownField(name: string): string {
    return unknownName('field', name, [...this.context.world.fields.all.keys()]);
  }

  field(name: string, component: number): ArrayLike<number> {
    return this.#part(name, component).values;
  }

  writeField(name: string, component: number, places: Int32Array, values: Float64Array): void {
    const field = this.#part(name, component);
    for (let i = 0; i < places.length; i++) field.put(places[i], values[i]);
  }

  /** A cell that is gone, or whose value is not finite, is left blank. */
  fillCellField(name: string, ids: Int32Array, values: Float64Array): void {
    const { fields, tissue } = this.context.world;
    const field = fields.all.get(name)!.field as CellScalarField | CellVectorField;
    field.clear();
    ids.forEach((id, i) => {
      const cell = tissue.cellById(id);
      if (!cell) return;
      if (field instanceof CellScalarField) {
        if (Number.isFinite(values[i])) field.set(cell, values[i]);
        return;
      }
      const [x, y, z] = values.subarray(3 * i);
      if (Number.isFinite(x + y + z)) field.set(cell, [x, y, z]);
    });
  }

  /** One call of a secretor's method for each cell. `amounts` holds each call's numbers in turn. */
  secrete(name: string, method: keyof Secretor, types: number[], ids: Int32Array, amounts: Float64Array): void {
    const { fields, tissue } = this.context.world;
    const secretor = new Secretor(fields.scalar(name));
    const call = (secretor[method] as (...given: unknown[]) => unknown).bind(secretor);
    const isUptake = amounts.length > ids.length;
    ids.forEach((id, i) => {
      const cell = tissue.cellById(id);
      if (cell && isUptake) call(cell, amounts[2 * i], amounts[2 * i + 1], types);
      else if (cell) call(cell, amounts[i], types);
    });
  }

  secretionSites(ids: Int32Array, where: string, types: number[]): Lists {
    const sitesOf = PLACES[where](types);
    return listsFor(this.context, ids, (cell) => sitesOf(this.context.world.tissue, cell));
  }

  #part(name: string, component: number): Field {
    return scalarPartsOf(this.context.world.fields.all.get(name)!.field)[component];
  }
}
