import { neighbourhoodInLayer, neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { entryFor } from '../../model/cell-types.js';
import { ACCEPTANCE_VARIABLES, type PottsSpec } from '../../model/potts.js';
import type { CellRecords } from '../compiled/cell-records.js';
import { CopyLog } from '../compiled/copy-log.js';
import { compileKernel, type Kernel } from '../compiled/kernel.js';
import { Tables } from '../compiled/tables.js';
import type { Energy } from '../energies/energy.js';
import { compileFormula } from '../energies/shared/formula.js';
import type { Random } from '../random.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { Attempt } from './attempt.js';
import { interleave, type SweepEvent } from './events.js';
import { Frontier } from './frontier.js';
import { attemptOnFrontier, attemptOnLattice, type Draw } from './thinning.js';

const SWEEPS_PER_PRUNING = 4;

/** Runs sweeps. Nothing of the lattice's size is built until one is wanted that has both cells and attempts. */
export class Sweeper {
  private spec: PottsSpec = {};
  private energies: readonly Energy[] = [];
  private attempt: Attempt;
  private kernel: Kernel | undefined;
  private frontier: Frontier | undefined;
  private readonly log: CopyLog;
  private readonly tables: Tables;

  constructor(
    private readonly tissue: Tissue,
    private readonly records: CellRecords,
    private readonly random: Random,
  ) {
    this.log = new CopyLog(tissue.arena);
    this.attempt = new Attempt(tissue, records, this.log, []);
    this.tables = new Tables(tissue.arena);
  }

  configure(spec: PottsSpec, energies: readonly Energy[]): void {
    this.spec = spec;
    this.kernel = undefined;
    this.setEnergies(energies);
    if (this.frontier && this.frontier.neighbourhood !== this.frontierRange()) {
      this.frontier.dispose();
      this.frontier = undefined;
    }
  }

  /** Enough for a change that leaves the inline energies as they are. */
  setEnergies(energies: readonly Energy[]): void {
    this.energies = energies;
    this.attempt = new Attempt(this.tissue, this.records, this.log, energies);
  }

  /** Compiles the kernel, if there are attempts to make. Otherwise the first sweep that has cells does. */
  async compile(): Promise<void> {
    const { tissue, spec, log, tables } = this;
    if (this.attemptsOnLattice() === 0) return;
    tables.release();
    const reach = this.reach();
    const { acceptanceFormula } = spec;
    const chance =
      acceptanceFormula === undefined ? () => 0 : await compileFormula(acceptanceFormula, ACCEPTANCE_VARIABLES);
    const terms = this.energies.flatMap(({ inline }) => inline ?? []);
    this.kernel = await compileKernel(
      { spec, tissue, frontier: this.ownFrontier(), reach, terms, log, tables },
      {
        catchUp: () => this.attempt.catchUp(),
        otherChange: (source, target) => this.attempt.otherChange(source, target),
        isVetoed: (source, target) => this.attempt.isVetoed(source, target),
        chance,
      },
    );
  }

  sweep(events: readonly SweepEvent[]): void | Promise<void> {
    const { kernel, random } = this;
    const { boundaryWalker } = this.spec;
    const attempts = this.attemptsOnLattice();
    if (attempts === 0) return;
    if (this.tissue.census.count === 0) return interleave(boundaryWalker ? 0 : attempts, () => {}, events);
    if (!kernel) return this.compile().then(() => this.sweep(events));

    const frontier = this.ownFrontier();
    if (!frontier.isFollowing) frontier.start();
    // BoundaryWalker needs the true length. Otherwise a stale entry only wastes a draw, and pruning now and then will do.
    if (boundaryWalker || random.below(SWEEPS_PER_PRUNING) === 0) frontier.prune();
    this.writeRecords();
    for (const energy of this.energies) energy.beforeSweep?.();
    const draw: Draw = (draws, places) => this.run(kernel, draws, places);
    return boundaryWalker
      ? interleave(frontier.length[0], (some) => attemptOnFrontier(some, frontier, draw), events)
      : interleave(attempts, (some) => attemptOnLattice(some, frontier, draw, random), events);
  }

  /** The frontier in its present order, each site numbered x fastest. */
  save(): Int32Array | null {
    const { grid } = this.tissue;
    if (!this.frontier?.isFollowing) return null;
    return this.frontier.listed().map((site) => {
      const { x, y, z } = grid.position(site);
      return x + grid.dim.x * (y + grid.dim.y * z);
    });
  }

  /** Call it once the tissue is as it was saved. */
  restore(order: Int32Array | null): void {
    const { rowStarts, rowLength } = this.tissue.grid;
    this.frontier?.stop();
    if (order) this.ownFrontier().start(order.map((i) => rowStarts[Math.floor(i / rowLength)] + (i % rowLength)));
  }

  private run(kernel: Kernel, draws: number, places: number): number {
    const { attempt, records, random } = this;
    const unmade = kernel(draws, places, attempt.prepare(), records.address, random.bits(), random.bits());
    attempt.finish();
    return unmade;
  }

  private writeRecords(): void {
    const { cellTypes, cells, slots } = this.tissue;
    const { temperature = 0, temperatureByType } = this.spec;
    const byType = cellTypes.table((name) => entryFor(temperatureByType, name) ?? temperature);
    this.records.reserve(slots.length);
    for (const cell of cells) {
      const { fluctAmpl } = cell.settings;
      this.records.write(cell, fluctAmpl >= 0 ? fluctAmpl : byType[cell.typeId]);
    }
  }

  private attemptsOnLattice(): number {
    return Math.floor((this.spec.attemptsPerSite ?? 1) * this.tissue.grid.siteCount);
  }

  private frontierRange(): Neighbourhood {
    const { boundaryWalker } = this.spec;
    return boundaryWalker ? neighbourhoodOf(this.tissue.grid, boundaryWalker) : this.reach();
  }

  private reach(): Neighbourhood {
    const { withinLayers, range = NEAREST } = this.spec;
    return (withinLayers ? neighbourhoodInLayer : neighbourhoodOf)(this.tissue.grid, range);
  }

  private ownFrontier(): Frontier {
    return (this.frontier ??= new Frontier(this.tissue, this.frontierRange()));
  }
}
