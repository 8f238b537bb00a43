import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import type { Range } from '../../lattice/offsets.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Energy } from '../energies/energy.js';
import type { Random } from '../random.js';
import type { PottsState } from '../state.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { attemptOf } from './attempt.js';
import { drawsFromFrontier, drawsFromLattice, type Draws } from './draws.js';
import { interleave, type SweepEvent } from './events.js';
import { Frontier } from './frontier.js';

/** Runs sweeps. It builds nothing until one has both cells and attempts. */
export class Sweeper {
  private spec: PottsSpec = {};
  private energies: readonly Energy[] = [];
  private draws: Draws | undefined;
  private tracked: { frontier: Frontier; range: Range } | undefined;

  constructor(
    private readonly tissue: Tissue,
    private readonly random: Random,
  ) {}

  configure(spec: PottsSpec, energies: readonly Energy[]): void {
    this.spec = spec;
    this.energies = energies;
    this.draws = undefined;
  }

  sweep(events: readonly SweepEvent[]): void | Promise<void> {
    const { tissue, spec } = this;
    const { attemptsPerSite = 1, boundaryWalker } = spec;
    const onLattice = Math.floor(attemptsPerSite * tissue.grid.siteCount);
    if (onLattice === 0) return;
    if (tissue.census.count === 0) return interleave(boundaryWalker ? 0 : onLattice, () => {}, events);

    for (const energy of this.energies) energy.beforeSweep?.();
    const frontier = this.frontierWithin(boundaryWalker ?? spec.range ?? NEAREST);
    this.draws ??= this.buildDraws(frontier);
    return interleave(boundaryWalker ? frontier.liveCount() : onLattice, this.draws, events);
  }

  save(): PottsState['frontier'] {
    if (!this.tracked) return null;
    const { grid } = this.tissue;
    const { frontier, range } = this.tracked;
    const sites = frontier.sites.slice(0, frontier.count).map((site) => {
      const { x, y, z } = grid.position(site);
      return x + grid.dim.x * (y + grid.dim.y * z);
    });
    return { range: { ...range }, sites };
  }

  /** Call it once the tissue is as it was saved. */
  restore(state: PottsState['frontier']): void {
    const { rowStarts, rowLength } = this.tissue.grid;
    this.forget();
    if (!state) return;
    this.frontierWithin(
      state.range,
      state.sites.map((i) => rowStarts[Math.floor(i / rowLength)] + (i % rowLength)),
    );
  }

  private frontierWithin(range: Range, order?: Int32Array): Frontier {
    const neighbourhood = neighbourhoodOf(this.tissue.grid, range);
    if (this.tracked?.frontier.neighbourhood !== neighbourhood) this.forget();
    return (this.tracked ??= { frontier: new Frontier(this.tissue, neighbourhood, order), range }).frontier;
  }

  private forget(): void {
    this.tracked?.frontier.dispose();
    this.tracked = this.draws = undefined;
  }

  private buildDraws(frontier: Frontier): Draws {
    const { tissue, random, spec } = this;
    const reach = neighbourhoodOf(tissue.grid, spec.range ?? NEAREST);
    if (reach.size === 0) return () => {};
    const attempt = attemptOf(spec, this.energies, tissue, random);
    return (spec.boundaryWalker ? drawsFromFrontier : drawsFromLattice)({ tissue, frontier, reach, attempt, random });
  }
}
