import { chemotaxisFieldTag } from '../../cc3dml/spelling.js';
import type { Cell } from '../cell.js';
import { ownResponse, settleResponse } from '../energies/chemotaxis.js';
import { ChemotaxisData } from './chemotaxis-data.js';
import { Plugin } from './host.js';

/** Chemotaxis for single cells. */
export class ChemotaxisPlugin extends Plugin {
  /** The cell's record for a field. A new one has lambda 0, the plain formula and no list of types. */
  addChemotaxisData(cell: Cell, field: string): ChemotaxisData {
    const existing = this.getChemotaxisData(cell, field);
    if (existing) return existing;
    const response = settleResponse(field, { lambda: 0 }, this.host.tissue.cellTypes);
    cell.settings.chemotaxis.push(response);
    return new ChemotaxisData(response, this.host.tissue);
  }

  /** The cell's record for a field, or `null` if it has none. */
  getChemotaxisData(cell: Cell, field: string): ChemotaxisData | null {
    const { tissue } = this.host;
    const listed = this.host.specOf('Chemotaxis').fields.map(({ name }) => name);
    if (!listed.includes(field)) {
      throw new RangeError(
        `the Chemotaxis plugin lists ${listed.join(', ')} but not ${field}; add ${chemotaxisFieldTag(field)} to it`,
      );
    }
    const response = ownResponse(tissue.checkedCell(cell), field);
    return response && new ChemotaxisData(response, tissue);
  }

  /** The fields for which the cell has a record. */
  getFieldNamesWithChemotaxisData(cell: Cell): string[] {
    return this.host.tissue.checkedCell(cell).settings.chemotaxis.map(({ field }) => field);
  }
}
