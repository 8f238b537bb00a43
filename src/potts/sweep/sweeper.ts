import { neighbourhoodInLayer, neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { TYPE_ID_COUNT } from '../../model/cell-types.js';
import { ACCEPTANCE_VARIABLES, type PottsSpec } from '../../model/potts.js';
import { EXPONENTIAL_BOUNDS } from '../compiled/acceptance.js';
import { DESK_LENGTH, NOTES } from '../compiled/desk.js';
import { compileKernel, type CompiledKernel } from '../compiled/kernel.js';
import { linkKernel, type Kernel } from '../compiled/link-kernel.js';
import type { KernelParts } from '../compiled/parts.js';
import type { Energy, Surroundings } from '../energies/energy.js';
import { stagedFormula } from '../energies/shared/formula.js';
import { Steps } from '../memory/steps.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import { Temperatures } from '../memory/temperatures.js';
import type { Random } from '../random.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { Attempt } from './attempt.js';
import { Bands, mayHaveBands } from './bands.js';
import { CopyLog } from './copy-log.js';
import { economyOf, MOST_BANDS } from './cuts.js';
import { interleave, type SweepEvent } from './events.js';
import { Frontier } from './frontier.js';
import { attemptOnFrontier, attemptOnLattice, MOST_ATTEMPTS, type Draw } from './thinning.js';

const SWEEPS_PER_PRUNING = 2;

/** A model's dynamics. */
export interface Rules {
  readonly spec: PottsSpec;
  readonly energies: readonly Energy[];
  readonly memory: SweepMemory;
  readonly surroundings: Pick<Surroundings, 'backend' | 'isShared' | 'threads'>;
}

/** Runs sweeps. Nothing of the lattice's size is built until one is wanted that has both cells and attempts. */
export class Sweeper {
  private spec: PottsSpec = {};
  private rules!: Rules;
  private parts!: Omit<KernelParts, 'frontier' | 'reach' | 'reachSteps' | 'hasBands'>;
  private energies: readonly Energy[] = [];
  private attempt!: Attempt;
  private kernel: (Kernel & CompiledKernel) | undefined;
  private bands: Bands | undefined;
  private frontier: Frontier | undefined;
  private readonly log: CopyLog;
  private readonly desk: Int32Array;

  constructor(
    private readonly tissue: Tissue,
    private readonly random: Random,
  ) {
    this.log = new CopyLog(tissue);
    this.desk = tissue.arena.allocate(Int32Array, DESK_LENGTH);
    this.desk[NOTES.to] = tissue.grid.length;
  }

  async configure(rules: Rules, added: readonly Energy[]): Promise<void> {
    const { spec, energies, memory, surroundings } = (this.rules = rules);
    const { acceptanceFormula } = (this.spec = spec);
    const frozen = this.frozenTypes();
    this.parts = {
      spec,
      memory,
      terms: surroundings.backend === 'js' ? [] : energies.flatMap(({ staged }) => staged ?? []),
      temperatures: new Temperatures(memory),
      exponentialBounds: memory.tables.of(EXPONENTIAL_BOUNDS),
      frozen: frozen.includes(1) ? memory.tables.of(frozen) : undefined,
      chance:
        acceptanceFormula === undefined ? undefined : await stagedFormula(acceptanceFormula, ACCEPTANCE_VARIABLES),
      nearBands: memory.tables.of(new Int32Array(Math.max(...this.tissue.grid.counts))),
      claims: memory.tables.growing(Int32Array, 2),
      ties: memory.tables.of(new Int32Array(MOST_BANDS)),
      calls: () => this.attempt.calls(),
    };
    this.setTemperatures(spec);
    this.kernel = undefined;
    this.setAdded(added);
    const { frontier } = this;
    if (
      frontier &&
      (frontier.neighbourhood !== this.frontierRange() ||
        frontier.isWhole !== Boolean(spec.boundaryWalker) ||
        frontier.frozen.join() !== this.leftOut().join())
    ) {
      frontier.dispose();
      this.frontier = undefined;
    }
  }

  /** These need no new kernel. */
  setTemperatures(spec: PottsSpec): void {
    this.parts.temperatures.set(spec);
  }

  /** Sets the energies that scripts have added to the model's. */
  setAdded(added: readonly Energy[]): void {
    if (!this.rules) return;
    const { energies, memory, surroundings } = this.rules;
    this.energies = [...energies, ...added];
    this.attempt = new Attempt(
      memory,
      this.energies,
      surroundings.backend === 'js' ? energies.flatMap(({ staged }) => staged ?? []) : [],
    );
  }

  /** Compiles the kernel, if there are attempts to make. Otherwise the first sweep that has cells does. */
  async compile(): Promise<void> {
    if (this.attemptsOnLattice() === 0) return;
    const { grid, arena } = this.tissue;
    const { isShared, threads } = this.rules.surroundings;
    const economy = economyOf(Boolean(isShared), this.rules.energies.length, this.parts.memory.linkTables.length > 0);
    const frontier = this.ownFrontier();
    const hasBands = mayHaveBands(grid, economy) && !this.spec.boundaryWalker && frontier.marks instanceof Uint8Array;
    const reach = this.reach();
    const reachSteps = frontier.isWhole ? new Steps(grid, reach, this.parts.memory.tables) : frontier.steps;
    const parts = { ...this.parts, frontier, reach, reachSteps, hasBands };
    const helpers = hasBands && !this.attempt.calls().made ? threads : undefined;
    const [compiled] = await Promise.all([compileKernel(parts), helpers?.start(arena.memory)]);
    const kernel = linkKernel(compiled.module, arena.memory, {
      otherChange: (source, target, luck) => this.attempt.otherChange(source, target, luck),
      isVetoed: (source, target) => this.attempt.isVetoed(source, target),
      made: (source, target, gainer, loser) => this.attempt.made(source, target, gainer, loser),
    });
    this.kernel = { ...compiled, ...kernel };
    frontier.passes = kernel;
    const setting = { parts, kernel, module: compiled.module, economy, threads: helpers } as const;
    this.bands = hasBands ? new Bands(setting, this.log, this.random) : undefined;
  }

  sweep(events: readonly SweepEvent[]): void | Promise<void> {
    const attempts = this.attemptsOnLattice();
    if (attempts === 0) return;
    if (this.tissue.census.count === 0) return interleave(this.spec.boundaryWalker ? 0 : attempts, () => {}, events);
    for (const energy of this.energies) energy.beforeSweep?.();
    if (this.isCurrent) return this.sweepWith(this.kernel!, events);
    return this.compile().then(() => this.sweepWith(this.kernel!, events));
  }

  /** Whether the kernel was written for the cells and the scripts as they are now. */
  get isCurrent(): boolean {
    return this.kernel?.assumptions.every((holds) => holds()) ?? false;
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

  private sweepWith(kernel: Kernel, events: readonly SweepEvent[]): void | Promise<void> {
    const {
      random,
      desk,
      log,
      bands,
      spec: { boundaryWalker },
      rules: { memory },
    } = this;
    const frontier = this.ownFrontier();
    if (!frontier.isFollowing) frontier.start();
    // Steering may have put an end to bands.
    if (!bands) frontier.ensureList();
    // BoundaryWalker needs the true length. Otherwise a stale entry only wastes a draw, and pruning now and then will do.
    if ((boundaryWalker || random.below(SWEEPS_PER_PRUNING) === 0) && frontier.hasList) frontier.prune();
    const attempts = boundaryWalker ? frontier.length[0] : this.attemptsOnLattice();
    const isInStep = this.attempt.calls().made;

    const makeAttempts = (some: number): void => {
      // Loading may start a tracker.
      memory.load();
      const isLogged = !isInStep && this.tissue.isWatched;
      if (isLogged) log.reserve(Math.min(Math.max(attempts, frontier.siteCount), MOST_ATTEMPTS));
      const draw: Draw = (draws, places) => {
        if (isLogged) log.open(desk);
        const unmade = kernel.run(
          draws,
          places,
          frontier.room.byteOffset,
          desk.byteOffset,
          random.bits(),
          random.bits(),
        );
        log.close(desk);
        return unmade;
      };
      const left = bands?.attempt(some, isLogged) ?? some;
      if (left > 0) frontier.ensureList();
      if (boundaryWalker) attemptOnFrontier(left, frontier, draw);
      else attemptOnLattice(left, frontier, draw, random);
      if (isInStep) memory.storeLinks(this.tissue.cells);
      else memory.store();
    };
    return interleave(attempts, makeAttempts, events);
  }

  private attemptsOnLattice(): number {
    return Math.floor((this.spec.attemptsPerSite ?? 1) * this.tissue.grid.siteCount);
  }

  /** Freezing Medium does nothing. */
  private frozenTypes(): Uint8Array {
    const frozen = new Uint8Array(TYPE_ID_COUNT);
    for (const type of this.tissue.cellTypes.all) frozen[type.id] = Number(type.id !== 0 && Boolean(type.frozen));
    return frozen;
  }

  /** The types that the frontier leaves out. BoundaryWalker spends attempts on frozen cells' boundaries too. */
  private leftOut(): Uint8Array {
    return this.spec.boundaryWalker ? new Uint8Array(TYPE_ID_COUNT) : this.frozenTypes();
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
    return (this.frontier ??= new Frontier(
      this.tissue,
      this.frontierRange(),
      this.leftOut(),
      Boolean(this.spec.boundaryWalker),
    ));
  }
}
