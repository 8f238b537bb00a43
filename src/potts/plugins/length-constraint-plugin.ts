import { finite } from '../../model/checks.js';
import type { Cell } from '../cell.js';
import { Plugin } from './host.js';

/** Lengths for single cells. */
export class LengthConstraintPlugin extends Plugin {
  /** While its lambda is not 0, the cell's own values replace its type's. The minor length counts only in 3D. */
  setLengthConstraintData(cell: Cell, lambdaLength = 0, targetLength = 0, minorTargetLength = 0): void {
    this.host.tissue.checkedCell(cell).settings.length = {
      target: finite('targetLength', targetLength),
      lambda: finite('lambdaLength', lambdaLength),
      minorTarget: finite('minorTargetLength', minorTargetLength),
    };
  }

  /** The cell's own lambda; 0 until it is set. */
  getLambdaLength(cell: Cell): number {
    return this.host.tissue.checkedCell(cell).settings.length.lambda;
  }

  /** The cell's own target length. */
  getTargetLength(cell: Cell): number {
    return this.host.tissue.checkedCell(cell).settings.length.target;
  }

  /** The cell's own target for its shortest axis. */
  getMinorTargetLength(cell: Cell): number {
    return this.host.tissue.checkedCell(cell).settings.length.minorTarget;
  }
}
