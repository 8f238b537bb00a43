import type { Point } from '../../lattice/geometry.js';
import { check } from '../../model/checks.js';
import { Attachable, contextOf } from '../attachment.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import type { BaseSimulation } from '../simulation.js';

type MovablePoint = { -readonly [Axis in keyof Point]: number };

interface PointMaker {
  (x?: number, y?: number, z?: number): MovablePoint;
  /** Makes a point, with or without `new`. A coordinate that is left out is 0. */
  new (x?: number, y?: number, z?: number): MovablePoint;
}

/** A port may or may not have added `new`, and a plain function takes both. */
function point3D(x = 0, y = 0, z = 0): MovablePoint {
  return { x, y, z };
}

/** The functions of CompuCell3D's module of this name, for scripts that are ported word for word. */
export const CompuCell = Object.freeze({
  /** The same as `this.field.NAME`. Pass `this.simulator`. */
  getConcentrationField(simulator: BaseSimulation, name: string): ChemicalField {
    check('the first argument', simulator, ['this.simulator', (value) => value instanceof Attachable]);
    return contextOf(simulator).world.fields.scalar(name);
  },

  /** Medium is `null`. */
  getMediumCell(): null {
    return null;
  },

  /** The compensators take their totals just before every sweep, so the result is the same with or without this. */
  updateFluctuationCompensators(): void {},

  /** A position, for `field.get(point)` and `field.set(point, value)`. Any `{ x, y, z }` does as well. */
  Point3D: point3D as PointMaker,
});
