import type { Point } from '../../lattice/geometry.js';
import { finite } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import { divide, normalAlongAxis, randomNormal } from '../../potts/mitosis.js';
import { contextOf } from '../attachment.js';
import { LIBRARY_CLASSES } from '../state/private-members.js';
import { SteppableBasePy } from './steppable.js';

/**
 * A steppable that divides cells. A division cuts a cell by a plane through its centre of mass, and then calls
 * `updateAttributes`. It returns false, and changes nothing, if either part would be empty.
 */
export class MitosisSteppableBase extends SteppableBasePy {
  static {
    LIBRARY_CLASSES.add(this);
  }

  /** See `setParentChildPositionFlag`. */
  parentChildPositionFlag = 0;
  #division: { parent: Cell; child: Cell } | undefined;

  /** The cell that was last divided. */
  get parentCell(): Cell {
    return (this.#division ?? noDivision()).parent;
  }

  /** The cell that the last division made. It has type 0 until `updateAttributes` gives it one. */
  get childCell(): Cell {
    return (this.#division ?? noDivision()).child;
  }

  /** Override it to set up the two cells. This one copies the type, `targetVolume` and `lambdaVolume` to the child. */
  updateAttributes(): void {
    const { type, targetVolume, lambdaVolume } = this.parentCell;
    Object.assign(this.childCell, { type, targetVolume, lambdaVolume });
  }

  /** Copies the type, the targets, the lambdas, the plugins' data and a deep copy of `dict` to the child. */
  cloneParent2Child(): void {
    this.cloneAttributes(this.parentCell, this.childCell);
  }

  /** Above 0 the child takes the side behind the plane, below 0 that in front, and at 0 (the default) either. */
  setParentChildPositionFlag(flag: number): void {
    this.parentChildPositionFlag = finite('the position flag', flag);
  }

  /** Cuts in a direction drawn at random. */
  divideCellRandomOrientation(cell: Cell): boolean {
    const { tissue, random } = contextOf(this).world;
    return this.#divide(cell, randomNormal(tissue, random));
  }

  /** Cuts by the plane with this normal. */
  divideCellOrientationVectorBased(cell: Cell, nx: number, ny: number, nz: number): boolean {
    return this.#divide(cell, { x: nx, y: ny, z: nz });
  }

  /** Cuts along the cell's length, into two thin halves. */
  divideCellAlongMajorAxis(cell: Cell): boolean {
    return this.#divide(cell, normalAlongAxis(contextOf(this).world.tissue, cell, 'major'));
  }

  /** Cuts across the cell's length, into two rounder halves. */
  divideCellAlongMinorAxis(cell: Cell): boolean {
    return this.#divide(cell, normalAlongAxis(contextOf(this).world.tissue, cell, 'minor'));
  }

  #divide(parent: Cell, normal: Point): boolean {
    const { tissue, random } = contextOf(this).world;
    const child = divide(tissue, parent, normal, this.parentChildPositionFlag || random.pick([-1, 1]));
    if (child === null) return false;
    this.#division = { parent, child };
    this.updateAttributes();
    return true;
  }
}

function noDivision(): never {
  throw new Error('no cell has divided yet; parentCell and childCell are for updateAttributes');
}
