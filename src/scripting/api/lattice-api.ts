import type { ParameterValues } from '../../cc3dml/parameters.js';
import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { check, wholeNumber } from '../../model/checks.js';
import type { RandomSource } from '../../potts/random.js';
import { Units, type Scale } from '../../stability/units.js';
import { contextOf } from '../attachment.js';
import { keepOwn } from './cell-api.js';
import type { CellField } from '../fields/cell-field.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import { Secretor } from '../fields/secretor.js';
import { EveryPixel, type Pixel } from '../steppables/every-pixel.js';

/** Fields by their names. An unknown name is an error. */
export type FieldsByName = Readonly<Record<string, ChemicalField>>;

const unitsByScale = new WeakMap<Scale, Units>();

/** The lattice and its fields, as a simulation and its steppables both see them. */
export abstract class LatticeApi {
  /** The number of sites along each axis. */
  get dim(): Point {
    return contextOf(this).world.grid.dim;
  }

  /** The fields by name, as in `field.FGF[x, y, z]`. */
  get field(): FieldsByName {
    return contextOf(this).world.fields.byName as FieldsByName;
  }

  /** The cell at each site, or `null` for medium, as in `cellField[x, y, z]`. */
  get cellField(): CellField {
    return contextOf(this).world.cellField;
  }

  /** For each steady-state field, a source that stays until it is changed: `source.FGF[x, y, z] = 10` secretes 10. */
  get source(): FieldsByName {
    return contextOf(this).world.sources.byName;
  }

  /** The values given for the model's `{{name}}` placeholders. */
  get parameters(): ParameterValues {
    return contextOf(this).engine.settings.parameters;
  }

  /** What the option `units` gave, to convert with, as in `units.steps('2 h')`. */
  get units(): Units {
    const { scale } = contextOf(this).engine.settings;
    if (!scale)
      throw new Error("this simulation has no units; give it the option units: { site: '2 um', step: '1 s' }");
    if (!unitsByScale.has(scale)) unitsByScale.set(scale, Units.of(scale));
    return unitsByScale.get(scale)!;
  }

  set units(value: unknown) {
    keepOwn(this, 'units', value);
  }

  /** The simulation's generator. Unlike `Math.random`, it follows the seed and is part of a snapshot. */
  get random(): RandomSource {
    return contextOf(this).world.random;
  }

  /** Every `[x, y, z]`, with x in the outer loop. The arguments are strides. */
  everyPixel(stepX = 1, stepY = 1, stepZ = 1): Iterable<Pixel> {
    return new EveryPixel(contextOf(this).world.grid.dim, stepX, stepY, stepZ);
  }

  /** The sites around a point, nearest first, up to a number of shells. They wrap where cells do. */
  getPixelNeighborsBasedOnNeighborOrder({ x, y, z }: Point, order = 1): { pt: Point; distance: number }[] {
    check('the neighbour order', order, wholeNumber(1));
    const { grid } = contextOf(this).world;
    const site = grid.checkedSite(x, y, z);
    const { size, kinds, steps, distances } = neighbourhoodOf(grid, { order });
    return [...steps.subarray(kinds[site] * size, (kinds[site] + 1) * size)].flatMap((step, i) =>
      step === 0 ? [] : [{ pt: grid.position(site + step), distance: distances[i] }],
    );
  }

  /** Secretion and uptake for single cells. */
  getFieldSecretor(fieldName: string): Secretor {
    return new Secretor(contextOf(this).world.fields.scalar(fieldName));
  }

  /**
   * CompuCell3D needs this after a script has changed a field or the cells. Here the compensators take their totals
   * just before every sweep, so the result is the same with or without it.
   */
  updateFluctuationCompensators(): void {}
}
