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
    const { grid, owners, slots } = tissue;
    this.faceArea = faceAreaOf(grid);
    this.neighbourhood = neighbourhoodOf(grid, range);
    for (const cell of tissue.cells) cell.tally.faces = 0;
    for (let site = 0; site < grid.length; site++) {
      const cell = slots[owners[site]];
      if (cell !== null) cell.tally.faces += (this.facesGained(site, cell) + this.neighbourCount(site)) / 2;
    }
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

  private neighbourCount(site: number): number {
    const { size, kinds, steps } = this.neighbourhood;
    let count = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) count += Number(steps[i] !== 0);
    return count;
  }
}
