import type { Field } from '../../lattice/field.js';
import type { Tissue } from '../../potts/tissue.js';

/**
 * Makes fields travel with the cells. A site that the sweep overwrites takes the value of the site it was copied
 * from, and afterwards each domain (a cell, or all of the medium) is scaled back to the total that it had.
 */
export class FluctuationCompensator {
  /** For each field, the total by slot. Empty outside a sweep. */
  private recorded: Float64Array[] = [];
  readonly dispose: () => void;

  constructor(
    private readonly fields: readonly Field[],
    private readonly tissue: Tissue,
  ) {
    this.dispose = tissue.copied.add((source, target) => {
      for (const { values } of fields) values[target] = values[source];
    });
  }

  record(): void {
    this.recorded = this.fields.map((field) => this.totals(field));
  }

  /** Restores the totals that were last recorded. */
  correct(): void {
    this.recorded.splice(0).forEach((wanted, index) => this.restore(this.fields[index], wanted));
  }

  private restore(field: Field, wanted: Float64Array): void {
    const { owners, grid } = this.tissue;
    const factors = new Float64Array(this.tissue.slots.length).fill(1);
    const shifts = new Float64Array(factors.length);
    this.totals(field).forEach((total, slot) => {
      if (total === wanted[slot]) return;
      // No factor leads to or from a total of 0 without erasing the domain's profile.
      if (total === 0 || wanted[slot] === 0) shifts[slot] = (wanted[slot] - total) / this.volumeOf(slot);
      else factors[slot] = wanted[slot] / total;
    });
    const { values } = field;
    for (const start of grid.rowStarts) {
      for (let site = start, end = start + grid.rowLength; site < end; site++) {
        values[site] = values[site] * factors[owners[site]] + shifts[owners[site]];
      }
    }
  }

  private totals({ values }: Field): Float64Array {
    const { owners, grid, slots } = this.tissue;
    const totals = new Float64Array(slots.length);
    for (const start of grid.rowStarts) {
      for (let site = start, end = start + grid.rowLength; site < end; site++) totals[owners[site]] += values[site];
    }
    return totals;
  }

  private volumeOf(slot: number): number {
    const { grid, cells, slots } = this.tissue;
    if (slot !== 0) return slots[slot]?.volume ?? 0;
    return cells.reduce((left, { volume }) => left - volume, grid.siteCount);
  }
}
