import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import type { SecretionSpec } from '../../model/solvers.js';
import { NEAREST } from '../../potts/tissue.js';
import type { SolverContext } from '../solver.js';

type Context = Pick<SolverContext, 'grid' | 'arena' | 'cellTypes' | 'tissue'>;

/**
 * What each site secretes for touching another cell, kept up to date as the cells change. Of a site's nearest
 * neighbours, the last one that has a rule gives the rate, once.
 */
export class ContactRates {
  /** In the grid's layout and in the arena. */
  readonly bySite: Float32Array;
  /** The rate for each pair of types, or NaN where there is no rule. */
  private readonly byPair: Float64Array;
  /** By type, whether it has any rule. */
  private readonly secretes: Uint8Array;
  private readonly typeCount: number;
  private readonly neighbourhood: Neighbourhood;
  private readonly stopWatching: () => void;

  /** Each rate is divided into `parts`. */
  constructor(
    rules: NonNullable<SecretionSpec['onContact']>,
    private readonly context: Context,
    parts = 1,
  ) {
    const { grid, arena, cellTypes, tissue } = context;
    this.typeCount = cellTypes.count;
    this.byPair = new Float64Array(this.typeCount ** 2).fill(NaN);
    this.secretes = new Uint8Array(this.typeCount);
    // Of several rules for one pair, the first counts.
    for (const rule of rules.toReversed()) {
      this.byPair[cellTypes.idOf(rule.type) * this.typeCount + cellTypes.idOf(rule.with)] = rule.rate / parts;
      this.secretes[cellTypes.idOf(rule.type)] = 1;
    }
    this.neighbourhood = neighbourhoodOf(grid, NEAREST);
    this.bySite = arena.allocate(Float32Array, grid.length);
    for (const start of grid.rowStarts) {
      for (let site = start; site < start + grid.rowLength; site++) this.refresh(site);
    }
    this.stopWatching = tissue.siteChanged.add((site) => this.refreshAround(site));
  }

  dispose(): void {
    this.stopWatching();
    this.context.arena.release(this.bySite);
  }

  private refreshAround(site: number): void {
    const { size, kinds, steps } = this.neighbourhood;
    this.refresh(site);
    for (let i = kinds[site] * size, end = i + size; i < end; i++) this.refresh(site + steps[i]);
  }

  private refresh(site: number): void {
    this.bySite[site] = this.secretes[this.context.tissue.types[site]] ? this.rateAt(site) : 0;
  }

  private rateAt(site: number): number {
    const { size, kinds, steps } = this.neighbourhood;
    const { owners, types } = this.context.tissue;
    let rate = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      const other = site + steps[i];
      const sameCell = other === site || (owners[other] === owners[site] && owners[site] !== 0);
      const candidate = this.byPair[types[site] * this.typeCount + types[other]];
      if (!sameCell && !Number.isNaN(candidate)) rate = candidate;
    }
    return rate;
  }
}
