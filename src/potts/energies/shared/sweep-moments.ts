import type { Point } from '../../../lattice/geometry.js';
import type { Cell } from '../../cell.js';
import type { Copy } from '../../copy.js';
import { momentsOf, withPoint, type Moments } from '../../moments.js';
import type { Tissue } from '../../tissue.js';

/** The cells' second moments, counted afresh in each sweep, so that rounding never builds up and there is nothing to save. */
export class SweepMoments {
  private readonly known = new Map<Cell, Moments>();

  /** What an energy must do to keep them right. */
  readonly upkeep = {
    beforeSweep: (): void => this.known.clear(),
    accepted: ({ target, gainer, loser }: Copy): void => {
      this.follow(gainer, target, 1);
      this.follow(loser, target, -1);
    },
  };

  constructor(private readonly tissue: Tissue) {}

  of(cell: Cell): Moments {
    let moments = this.known.get(cell);
    if (!moments) this.known.set(cell, (moments = momentsOf(this.tissue, cell)));
    return moments;
  }

  /** What they would be if the cell gained (+1) or lost (-1) a site. */
  after(cell: Cell, site: number, step: 1 | -1): Moments {
    const volume = cell.volume + step;
    return withPoint(this.of(cell), this.arm(cell, site), volume && (step * cell.volume) / volume);
  }

  /** The vector from a cell's centre to a site. */
  arm(cell: Cell, site: number): Point {
    const { centres } = this.tissue;
    return centres.between(centres.of(cell), centres.place(site));
  }

  private follow(cell: Cell | null, site: number, step: 1 | -1): void {
    const before = cell && this.known.get(cell);
    if (before)
      this.known.set(cell, withPoint(before, this.arm(cell, site), (step * cell.volume) / (cell.volume - step)));
  }
}
