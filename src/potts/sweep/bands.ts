import { wrap } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import type { Threads } from '../../numerics/explicit/wasm/task.js';
import { DESK_LENGTH, NOTES } from '../compiled/desk.js';
import type { Kernel } from '../compiled/link-kernel.js';
import type { KernelParts } from '../compiled/parts.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { CLAIM, IDLE, performBands, SWEEP, type BandTask } from './band-work.js';
import type { CopyLog } from './copy-log.js';
import { cutsFor, groupsOf, MOST_BANDS, type Cuts, type Economy } from './cuts.js';
import { LIST_SPACING } from './frontier.js';
import { MOST_ATTEMPTS } from './thinning.js';

/** Where cells fill less than this share of the lattice, the passes over it would cost more than bands gain. */
const LEAST_FILLING = 1 / 32;

/** After a round whose bands were all tied, so many are run on one thread with no look at their ties. */
const ROUNDS_OF_REST = 7;

/** Whether a lattice is large enough that it may be swept in bands. */
export function mayHaveBands({ siteCount, axes, rowLength }: Grid, { leastInSweep }: Economy): boolean {
  return siteCount >= 1.25 * leastInSweep && axes.length > 1 && rowLength >= 16;
}

/** What the bands of one kernel work with. */
export interface BandSetting {
  readonly parts: KernelParts;
  readonly kernel: Kernel;
  readonly module: WebAssembly.Module;
  readonly economy: Economy;
  /** Missing if the kernel calls back, or the host has none. */
  readonly threads: Threads | undefined;
}

/**
 * Sweeps a lattice in bands of slabs (layers in 3D, and rows otherwise): every other band, and then the rest, in a few turns. The result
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
    const {
      parts: { memory, frontier, reach },
      module,
      kernel,
      threads,
    } = setting;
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
    this.tasks = Array.from({ length: threads?.count ?? 1 }, (_, thread) => ({
      module,
      thread,
      orders,
      desks,
      room: frontier.room,
      extent,
    }));
    this.performHere = (task) => performBands(task, kernel);
  }

  /** Makes attempts for as long as bands pay, and returns how many it has left. */
  attempt(attempts: number, isLogged: boolean): number {
    const {
      parts: { frontier },
      economy,
    } = this.setting;
    const { cells, grid } = this.tissue;
    const mostDraws = frontier.hasList ? (attempts * frontier.length[0]) / grid.siteCount : attempts;
    if (mostDraws < economy.leastInSweep) return attempts;
    const filled = cells.reduce((sites, cell) => sites + cell.volume, 0);
    if (filled < LEAST_FILLING * grid.siteCount) return attempts;
    const cellWidth = (filled / cells.length) ** (1 / grid.axes.length);
    // The cuts suit the cells as they are now, so they are made again after one attempt for each site.
    for (let left = attempts, rounds = Math.ceil(attempts / Math.min(grid.siteCount, MOST_ATTEMPTS)); ; rounds--) {
      const taken = Math.ceil(left / rounds);
      const cuts = rounds > 0 && this.cut(taken, cellWidth);
      if (!cuts) return left;
      this.runRound(cuts, taken, isLogged);
      left -= taken;
    }
  }

  private cut(attempts: number, cellWidth: number): Cuts | undefined {
    const {
      parts: { memory },
      kernel,
      economy,
    } = this.setting;
    const { grid } = this.tissue;
    const bySlab = [];
    for (let slab = 0, from = grid.origin; slab < this.slabs; slab++)
      bySlab.push(kernel.count(from, (from += this.slabLength)));
    const safeThickness = 2 * this.margin + (memory.linkTables.length > 0 ? 5 : 3) * cellWidth;
    const workload = { economy, bySlab, attemptsPerSite: attempts / grid.siteCount, cellWidth, safeThickness };
    return cutsFor(workload, () => this.random.uniform());
  }

  private runRound({ edges, turns }: Cuts, attempts: number, isLogged: boolean): void {
    const {
      slabs,
      desks,
      log,
      random,
      setting: { parts },
    } = this;
    const sitesInSlab = this.tissue.grid.siteCount / slabs;
    const bands = [...edges.keys()].slice(0, -1);
    const attemptsBefore = edges.map((edge) => Math.round((attempts * (edge - edges[0])) / slabs));
    parts.frontier.hasList = false;
    for (const band of bands) {
      const [desk, from, to] = [desks[band], edges[band], edges[band + 1]];
      desk[NOTES.from] = this.startOf(from);
      desk[NOTES.to] = this.startOf(to);
      desk[NOTES.list] = (from - edges[0]) * sitesInSlab + band * LIST_SPACING;
      desk[NOTES.siteCount] = (to - from) * sitesInSlab;
    }
    const fixedTies = this.tasks.length > 1 && this.rest-- <= 0 ? this.claim(bands, edges) : undefined;

    const first = random.below(2);
    let mostGroups = 1;
    for (let phase = 0; phase < 2 * turns; phase++) {
      const active = bands.filter((band) => (band + first + phase) % 2 === 0);
      for (const band of active) {
        const desk = desks[band];
        desk[NOTES.attempts] = Math.floor((attemptsBefore[band + 1] - attemptsBefore[band] + (phase >> 1)) / turns);
        desk[NOTES.fringe] = phase < 2 ? 0 : this.margin * this.slabLength;
        desk[NOTES.seedA] = random.bits();
        desk[NOTES.seedB] = random.bits();
        if (isLogged) log.open(desk, attemptsBefore[band]);
      }
      const groups = groupsOf(active, fixedTies ? [...fixedTies, ...this.tiesAmong(active)] : [-1]);
      mostGroups = Math.max(mostGroups, groups.length);
      this.order(SWEEP, groups);
      for (const band of active) log.close(desks[band], attemptsBefore[band]);
    }
    if (fixedTies) this.rest = mostGroups === 1 ? ROUNDS_OF_REST : 0;
    parts.nearBands.values.fill(0);
  }

  /** Finds the bands that are near each cell, which the kernel then keeps up. Returns the ties through single slabs. */
  private claim(bands: readonly number[], edges: readonly number[]): number[] {
    const {
      margin,
      slabs,
      setting: { parts },
    } = this;
    const near = parts.nearBands.values;
    for (const band of bands) {
      for (let slab = edges[band] - margin; slab < edges[band + 1] + margin; slab++)
        near[wrap(slab, slabs)] |= 1 << band;
    }
    // Medium counts as claimed already.
    parts.claims.reserve(this.tissue.slots.length).fill(0)[0] = -1;
    this.order(CLAIM, groupsOf(bands, []));
    return [...new Set(near)];
  }

  private tiesAmong(active: readonly number[]): number[] {
    const {
      parts: { ties },
      kernel,
    } = this.setting;
    ties.values.fill(0);
    kernel.tie(this.tissue.slots.length, groupsOf(active, [-1])[0]);
    return active.map((band) => ties.values[band]);
  }

  private order(work: number, groups: readonly number[]): void {
    const { orders, tasks, performHere } = this;
    const threads = Math.min(tasks.length, groups.length);
    orders.fill(IDLE)[0] = work;
    groups.forEach((group, i) => {
      for (let band = 0; band < MOST_BANDS; band++)
        if ((group >>> band) & 1) orders[band + 1] = Math.floor((i * threads) / groups.length);
    });
    if (threads === 1) performHere(tasks[0]);
    else this.setting.threads!.run(tasks.slice(0, threads), performHere);
  }

  private startOf(slab: number): number {
    return this.tissue.grid.origin + (slab % this.slabs) * this.slabLength;
  }
}
