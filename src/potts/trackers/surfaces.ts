import type { Grid } from '../../lattice/grid.js';
import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import type { Range } from '../../lattice/offsets.js';
import type { Occupancy, Tracked } from './tally.js';

/** The area of one face of a hexagon, and of a rhombic dodecahedron, of unit volume. */
const HEXAGONAL_FACE = { 2: Math.sqrt(2 / (3 * Math.sqrt(3))), 3: 2 ** (-7 / 6) };

export function faceAreaOf({ latticeType, axes }: Grid): number {
  return latticeType === 'square' ? 1 : HEXAGONAL_FACE[axes.length === 3 ? 3 : 2];
}

/** Each cell's surface. It is counted when first needed, and kept up from then on. */
export class Surfaces {
  readonly faceArea: number;
  private readonly neighbourhood: Neighbourhood;

  constructor(
    private readonly tissue: Occupancy,
    range: Range,
  ) {
    this.faceArea = faceAreaOf(tissue.grid);
    this.neighbourhood = neighbourhoodOf(tissue.grid, range);
    const faces = countFaces(tissue.owners, this.neighbourhood, new Int32Array(tissue.slots.length));
    for (const cell of tissue.cells) cell.tally.faces = faces[cell.slot];
  }

  of(cell: Tracked): number {
    return cell.tally.faces * this.faceArea;
  }

  /** The faces that a cell has with a site, less those that it has without. */
  private facesGained(site: number, cell: Tracked): number {
    const { slot } = cell;
    const { owners } = this.tissue;
    const { size, kinds, steps } = this.neighbourhood;
    let faces = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      if (steps[i] !== 0) faces += 1 - 2 * Number(owners[site + steps[i]] === slot);
    }
    return faces;
  }

  /** Follows a site that changes hands. */
  transfer(site: number, loser: Tracked | null, gainer: Tracked | null): void {
    if (loser !== null) loser.tally.faces -= this.facesGained(site, loser);
    if (gainer !== null) gainer.tally.faces += this.facesGained(site, gainer);
  }
}

function countFaces(owners: Int32Array, { size, kinds, steps }: Neighbourhood, bySlot: Int32Array): Int32Array {
  for (let site = 0; site < owners.length; site++) {
    const slot = owners[site];
    if (slot === 0) continue;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) if (owners[site + steps[i]] !== slot) bySlot[slot]++;
  }
  return bySlot;
}
