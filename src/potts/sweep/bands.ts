import type { Grid } from '../../lattice/grid.js';
import type { Threads } from '../../numerics/explicit/wasm/task.js';
import { DESK_LENGTH, NOTES } from '../compiled/desk.js';
import type { Kernel } from '../compiled/link-kernel.js';
import type { KernelParts } from '../compiled/parts.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { CLAIM, IDLE, performBands, SWEEP, type BandTask } from './band-work.js';
import type { CopyLog } from './copy-log.js';
import { cutsFor, groupsOf, LEAST_DRAWS, MOST_BANDS, type Workload } from './cuts.js';
import { LIST_SPACING } from './frontier.js';
import { MOST_ATTEMPTS } from './thinning.js';

/** Where cells fill less than this share of the lattice, the passes over it would cost more than bands gain. */
const LEAST_FILLING = 1 / 32;

/** After a phase whose bands were all tied, so many are run in turn with no look at their ties. */
const PHASES_OF_REST = 15;

/** Whether a lattice is large enough that it may be swept in bands. */
export function mayHaveBands({ siteCount, axes, rowLength }: Grid, purpose: Workload['purpose']): boolean {
  return siteCount >= 2 * LEAST_DRAWS[purpose] && axes.length > 1 && rowLength >= 16;
}

/** What the bands of one kernel work with. */
export interface BandSetting {
  readonly parts: KernelParts;
  readonly kernel: Kernel;
  readonly module: WebAssembly.Module;
  readonly purpose: Workload['purpose'];
  /** Missing if the kernel calls back, or the host has none. */
  readonly threads: Threads | undefined;
}

/**
 * Sweeps a lattice in bands of slabs (layers in 3D, and rows otherwise): every other band, and then the rest. The result
 * is always that of sweeping them one after another. Bands run at the same time only where they are shown to have no
 * site and no cell in common, so it depends neither on timing nor on the number of threads.
 */
export class Bands {
  private readonly tissue: Tissue;
  private readonly slabs: number;
  private readonly slabLength: number;
  /** How many slabs beyond its own a band reads or writes. */
  private readonly margin: number;
  private readonly orders: Int32Array;
  private readonly desks: Int32Array[];
  private readonly tasks: BandTask[];
  private readonly performHere: (task: BandTask) => void;
  private rest = 0;

  constructor(
    private readonly setting: BandSetting,
    private readonly log: CopyLog,
    private readonly random: Random,
  ) {
    const { parts: { memory, frontier, reach }, module, kernel, threads } = setting;
    const { grid } = (this.tissue = memory.tissue);
    this.slabs = grid.counts[grid.axes.length - 1];
    this.slabLength = grid.strides[grid.axes.length - 1];
    const inSlabs = (distance = 0): number => Math.floor(distance / (grid.latticeType === 'hexagonal' ? 0.8 : 1));
    const step = inSlabs(reach.distances.at(-1));
    this.margin = step + Math.max(1, step, inSlabs(memory.neighbours.farthest));

    const orders = (this.orders = memory.tables.zeros(Int32Array, 1 + MOST_BANDS));
    const desks = memory.tables.zeros(Int32Array, MOST_BANDS * DESK_LENGTH);
    const extent = [this.startOf(0), grid.origin + this.slabs * this.slabLength] as const;
    this.desks = Array.from({ length: MOST_BANDS }, (_, band) => desks.subarray(band * DESK_LENGTH));
    this.tasks = Array.from({ length: threads?.count ?? 1 }, (_, thread) => ({ module, thread, orders, desks, room: frontier.room, extent }));
    this.performHere = (task) => performBands(task, kernel);
  }

  /** Makes attempts for as long as bands pay, and returns how many it has left. */
  attempt(attempts: number, isLogged: boolean): number {
    // A band waits for its neighbours, so none may run ahead by more than one attempt for each site.
    let rounds = Math.ceil(attempts / Math.min(this.tissue.grid.siteCount, MOST_ATTEMPTS));
    for (let left = attempts; ; rounds--) {
      const taken = Math.ceil(left / rounds);
      const cuts = rounds > 0 ? this.cut(taken) : [];
      if (cuts.length === 0) return left;
      this.runRound(cuts, taken, isLogged);
      left -= taken;
    }
  }

  private cut(attempts: number): number[] {
    const { parts: { memory }, kernel, purpose } = this.setting;
    const { cells, grid } = this.tissue;
    const filled = cells.reduce((sum, { slot }) => sum + (memory.records.volumeOf(slot) as number), 0);
    if (filled < LEAST_FILLING * grid.siteCount || attempts < LEAST_DRAWS[purpose]) return [];
    const bySlab = [];
    for (let slab = 0, from = grid.origin; slab < this.slabs; slab++) bySlab.push(kernel.count(from, (from += this.slabLength)));
    const width = (filled / cells.length) ** (1 / grid.axes.length);
    const safeThickness = 2 * this.margin + (memory.linkTables.length > 0 ? 6 : 3) * width;
    return cutsFor({ purpose, bySlab, attemptsPerSite: attempts / grid.siteCount, safeThickness }, () => this.random.uniform());
  }

  private runRound(cuts: readonly number[], attempts: number, isLogged: boolean): void {
    const { slabs, margin, desks, log, random } = this;
    const sitesInSlab = this.tissue.grid.siteCount / slabs;
    const edges = [...cuts, cuts[0] + slabs];
    const attemptsBefore = edges.map((edge) => Math.round((attempts * (edge - edges[0])) / slabs));
    this.setting.parts.frontier.hasList = false;
    cuts.forEach((from, band) => {
      const [desk, to] = [desks[band], edges[band + 1]];
      const near = Math.min(margin, (slabs - (to - from)) >> 1);
      desk[NOTES.from] = this.startOf(from);
      desk[NOTES.to] = this.startOf(to);
      desk[NOTES.nearFrom] = this.startOf(from - near);
      desk[NOTES.nearTo] = this.startOf(to + near);
      desk[NOTES.list] = (from - edges[0]) * sitesInSlab + band * LIST_SPACING;
      desk[NOTES.siteCount] = (to - from) * sitesInSlab;
      desk[NOTES.attempts] = attemptsBefore[band + 1] - attemptsBefore[band];
      desk[NOTES.seedA] = random.bits();
      desk[NOTES.seedB] = random.bits();
    });

    const first = random.below(2);
    for (const parity of [first, 1 - first]) {
      const active = [...cuts.keys()].filter((band) => band % 2 === parity);
      if (isLogged) for (const band of active) log.open(desks[band], attemptsBefore[band]);
      this.order(SWEEP, this.independentGroups(active, edges));
      for (const band of active) log.close(desks[band], attemptsBefore[band]);
    }
  }

  /** Sorts the bands into groups that cannot affect each other. */
  private independentGroups(active: readonly number[], edges: readonly number[]): number[] {
    const { parts: { claims, ties }, kernel } = this.setting;
    if (this.tasks.length === 1 || this.rest-- > 0) return groupsOf(active, [-1]);
    const { length: slots } = this.tissue.slots;
    // Medium counts as claimed already.
    claims.reserve(slots).fill(0)[0] = -1;
    ties.values.fill(0);
    this.order(CLAIM, groupsOf(active, []));
    kernel.tie(slots);
    const count = edges.length - 1;
    const acrossThinBands = active.map((band) => {
      const idle = (band + 1) % count;
      return edges[idle + 1] - edges[idle] < 2 * this.margin ? (1 << band) | (1 << ((band + 2) % count)) : 0;
    });
    const groups = groupsOf(active, [...ties.values, ...acrossThinBands]);
    this.rest = groups.length === 1 ? PHASES_OF_REST : 0;
    return groups;
  }

  private order(work: number, groups: readonly number[]): void {
    const { orders, tasks, performHere } = this;
    const threads = Math.min(tasks.length, groups.length);
    orders.fill(IDLE)[0] = work;
    groups.forEach((group, i) => {
      for (let band = 0; band < MOST_BANDS; band++) if ((group >>> band) & 1) orders[band + 1] = Math.floor((i * threads) / groups.length);
    });
    if (threads === 1) performHere(tasks[0]);
    else this.setting.threads!.run(tasks.slice(0, threads), performHere);
  }

  private startOf(slab: number): number {
    return this.tissue.grid.origin + ((slab + this.slabs) % this.slabs) * this.slabLength;
  }
}
