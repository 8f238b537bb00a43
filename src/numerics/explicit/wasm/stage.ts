import type { Field } from '../../../lattice/field.js';
import { BOUNDS_LENGTH, decodeBounds, type Bounds } from '../../bounds.js';
import type { Domain } from '../backend.js';
import { swap, type Buffers, type Spare } from '../buffers.js';
import { Rows } from '../rows.js';
import { isTimed, timeOf, type Stage } from '../update.js';
import { CompiledPart } from './compiled-part.js';
import { Kernels, type Call } from './kernel.js';
import { partsOf } from './parts.js';
import { perform, type Task } from './task.js';
import { phasesOf, tilingOf, visitsOf } from './tiling.js';
import { bandCount, siteBytes } from './tuning.js';

/** Every this many substeps, counted back from the last, one flushes denormals. */
const FLUSH_INTERVAL = 32;

/** Transport in one substep flushes only in the steps that are multiples of this. */
const FLUSH_STEPS = 4;

/** Two cache lines between what different threads gather. */
const SEPARATION_BYTES = 128;

export interface RunnableStage {
  run(): void;
  /** The bounds of an update's field after the last run. */
  bounds(update: number): Bounds;
  dispose(): void;
}

/** A stage on generated kernels. Its result is the same, bit for bit, however it is tiled and however many threads run. */
export class CompiledStage implements RunnableStage {
  /** For each band, the bounds of the last substep and then room for those of earlier ones, which nobody reads. */
  private readonly gathered: Float32Array[];
  /** The substeps in a pass. */
  private readonly depth: number;
  /** The visits of a pass, by phase and band. */
  private readonly phases: Int32Array[][];
  /** The tasks of each pass, likewise. Workers keep them, so they are made once. */
  private readonly passes = new Map<number, Task[][]>();
  private readonly isTimed: boolean;
  private readonly performHere: (task: Task) => void;

  /** One that is `minor` takes too little of the time to be worth sparing a flush. */
  static async compile(stage: Stage, domain: Domain, buffers: Buffers, minor = false): Promise<CompiledStage> {
    const { grid, arena, threads } = domain;
    const spares = new Map(stage.updates.map(({ field }, place) => [field, buffers.spare(field, place)]));
    const otherArray = (field: Field): Spare => spares.get(field) ?? field;
    const bands = bandCount(stage, new Rows(grid), threads?.count ?? 1);
    if (bands > 1) await threads?.start(arena.memory);
    const parts = partsOf(stage).map((part) =>
      CompiledPart.compile(part, domain, otherArray, stage.recurrence !== undefined),
    );
    const moves = stage.updates.some(({ transport }) => transport);
    const flushSteps = stage.repeats === 1 && moves && !minor ? FLUSH_STEPS : 1;
    return new CompiledStage(stage, domain, [...spares.values()], await Promise.all(parts), flushSteps, bands);
  }

  private constructor(
    private readonly stage: Stage,
    private readonly domain: Domain,
    /** For each update. */
    private readonly spares: readonly Spare[],
    private readonly parts: readonly CompiledPart[],
    /** The steps from one run that flushes to the next. */
    private readonly flushSteps: number,
    bands: number,
  ) {
    const { arena, grid } = domain;
    const { updates, repeats } = stage;
    const length = 2 * updates.length * BOUNDS_LENGTH + SEPARATION_BYTES / Float32Array.BYTES_PER_ELEMENT;
    this.gathered = Array.from({ length: bands }, () => arena.allocate(Float32Array, length));
    this.isTimed = isTimed(stage);
    const layout = new Rows(grid);
    // The substeps of one pass share their numbers.
    const tiling = tilingOf(layout, siteBytes(stage), this.isTimed ? 1 : repeats, bands);
    this.depth = tiling.depth;
    this.phases = phasesOf(tiling, bands).map((regions) => regions.map((region) => visitsOf(layout, tiling, region)));
    const kernels = new Kernels(arena.memory);
    this.performHere = (task) => perform(task, kernels);
  }

  // A small model's step is over before iterators and closures would be optimised, so this path has none.
  run(): void {
    const { stage, parts, spares, gathered, performHere } = this;
    const { updates, repeats } = stage;
    for (let i = 0; i < parts.length; i++) parts[i].point();
    for (let band = 0; band < gathered.length; band++) {
      for (let i = 0; i < updates.length * BOUNDS_LENGTH; i++) gathered[band][i] = 0;
    }
    if (stage.recurrence) spares[0].values.set(updates[0].field.values);
    for (let first = 0; first < repeats; first += this.depth) {
      this.domain.clock.moveTo(timeOf(stage, first));
      if (this.isTimed) for (const part of parts) part.refresh();
      const phases = this.passFrom(first);
      for (let phase = 0; phase < phases.length; phase++) {
        if (gathered.length === 1) performHere(phases[phase][0]);
        else this.domain.threads!.run(phases[phase], performHere);
      }
    }
    if (repeats % 2 === 1) for (let i = 0; i < updates.length; i++) swap(updates[i].field, spares[i]);
  }

  bounds(update: number): Bounds {
    return decodeBounds(this.gathered, update * BOUNDS_LENGTH);
  }

  dispose(): void {
    for (const part of this.parts) part.dispose();
    for (const gathered of this.gathered) this.domain.arena.release(gathered);
  }

  private passFrom(first: number): Task[][] {
    const mayFlush = Math.floor(this.domain.clock.now) % this.flushSteps === 0;
    const key = mayFlush ? first : -1;
    return this.passes.get(key) ?? this.passes.set(key, this.tasksFrom(first, mayFlush)).get(key)!;
  }

  private tasksFrom(first: number, mayFlush: boolean): Task[][] {
    const { updates, repeats, recurrence } = this.stage;
    const callsOf = (substep: number, band: number): Call[] => {
      const left = repeats - 1 - substep;
      const flushes = mayFlush && left % FLUSH_INTERVAL === 0;
      const gathered =
        left === 0 || flushes ? this.gathered[band].subarray(left && updates.length * BOUNDS_LENGTH) : undefined;
      return this.parts.map((part) => part.call(substep, recurrence?.weight(substep) ?? 1, flushes, gathered));
    };
    const substeps = this.gathered.map((_, band) =>
      Array.from({ length: Math.min(this.depth, repeats - first) }, (_, level) => callsOf(first + level, band)),
    );
    return this.phases.map((bands) => bands.map((visits, band) => ({ visits, substeps: substeps[band] })));
  }
}
