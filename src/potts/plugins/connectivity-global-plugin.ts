import { finite } from '../../model/checks.js';
import type { Cell } from '../cell.js';
import { Plugin } from './host.js';

/** The older way to set `cell.connectivityOn`. */
export class ConnectivityGlobalPlugin extends Plugin {
  /** Any strength but 0 keeps the cell in one piece. */
  setConnectivityStrength(cell: Cell, strength: number): void {
    this.host.tissue.checkedCell(cell).connectivityOn = finite('a connectivity strength', strength) !== 0;
  }

  /** 1 if the cell itself is guarded, and otherwise 0. */
  getConnectivityStrength(cell: Cell): number {
    return Number(this.host.tissue.checkedCell(cell).connectivityOn);
  }
}
