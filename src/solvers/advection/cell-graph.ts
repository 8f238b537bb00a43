import type { Cell } from '../../potts/cell.js';
import type { Tissue } from '../../potts/tissue.js';

/** Which cells touch. How long a contact is does not matter. */
export interface CellGraph {
  /** The cells that have a site, by ascending id. */
  readonly cells: readonly Cell[];
  /** For each of them, the indices of those that it touches. */
  readonly neighbours: readonly (readonly number[])[];
  readonly touchesMedium: readonly boolean[];
  /** The distance between cells, as the solver takes it. */
  readonly spacing: number;
}

/** CompuCell3D's estimate of the spacing is this times the mean cube root of the volumes, on a plane too. */
const SPACING_FACTOR = 1.33;

export function cellGraphOf(tissue: Tissue): CellGraph {
  const cells = tissue.cells.filter(({ volume }) => volume > 0);
  const indexInSlot = new Int32Array(tissue.slots.length);
  cells.forEach(({ slot }, index) => (indexInSlot[slot] = index));
  const touched = cells.map((cell) => [...tissue.neighboursOf(cell).keys()]);
  return {
    cells,
    neighbours: touched.map((others) => others.filter((other) => other !== null).map(({ slot }) => indexInSlot[slot])),
    touchesMedium: touched.map((others) => others.includes(null)),
    spacing: (SPACING_FACTOR * cells.reduce((sum, { volume }) => sum + Math.cbrt(volume), 0)) / cells.length,
  };
}
