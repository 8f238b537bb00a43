import type { Field } from '../../../lattice/field.js';
import type { FloatArray } from '../../../lattice/precision.js';
import { BOUNDS_BYTES, decodeBounds, type Bounds } from '../../bounds.js';
import type { Domain } from '../backend.js';
import type { Buffers } from '../buffers.js';
import { Rows } from '../rows.js';
import { isTimed, timeOf, type Stage } from '../update.js';
import type { Duty } from './code/update.js';
import { CompiledPart } from './compiled-part.js';
import { Kernels } from './kernel.js';
import { partsOf } from './parts.js';
import { perform, type Task } from './task.js';
import { phasesOf, tilingOf, type Region, type Tiling } from './tiling.js';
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
  private readonly gathered: Uint32Array[];
  private readonly tiling: Tiling;
  private readonly phases: Region[][];
  /** The tasks of each pass, by phase and band. Workers keep them, so they are made once. */
  private readonly passes = new Map<number, Task[][]>();
  private readonly performHere: (task: Task) => void;

  /** One that is `minor` takes little of the time, and is not worth a kernel that only saves the flushing. */
  static async compile(stage: Stage, domain: Domain, buffers: Buffers, minor = false): Promise<CompiledStage> {
    const { grid, arena, threads } = domain;
    const spares = new Map(stage.updates.map(({ field }, place) => [field, buffers.spare(field, place)]));
    const otherArray = (field: Field): FloatArray => (spares.get(field) ?? field).values;
    const bands = bandCount(stage, new Rows(grid), threads?.count ?? 1);
    if (bands > 1) await threads?.start(arena.memory);
    const moves = stage.updates.some(({ transport }) => transport);
    const lighter: Duty = stage.repeats > 1 ? 'none' : moves && !minor ? 'gather' : 'flush';
    const duties = ['flush', lighter] as const;
    const parts = partsOf(stage).map((part) =>
      CompiledPart.compile(part, domain, otherArray, duties, stage.recurrence !== undefined),
    );
    return new CompiledStage(stage, domain, buffers, await Promise.all(parts), lighter, bands);
  }

  private constructor(
    private readonly stage: Stage,
    private readonly domain: Domain,
    private readonly buffers: Buffers,
    private readonly parts: readonly CompiledPart[],
    /** The duty of the substeps that need not flush. */
    private readonly lighter: Duty,
    bands: number,
  ) {
    const { arena, grid } = domain;
    const length = (2 * stage.updates.length * BOUNDS_BYTES + SEPARATION_BYTES) / Uint32Array.BYTES_PER_ELEMENT;
    this.gathered = Array.from({ length: bands }, () => arena.allocate(Uint32Array, length));
    // The substeps of one pass share their numbers.
    this.tiling = tilingOf(new Rows(grid), siteBytes(stage), isTimed(stage) ? 1 : stage.repeats, bands);
    this.phases = phasesOf(this.tiling, bands);
    const kernels = new Kernels(arena.memory);
    this.performHere = (task) => perform(task, kernels);
  }

  run(): void {
    const { stage, tiling, performHere } = this;
    for (const part of this.parts) part.point();
    for (const gathered of this.gathered) gathered.fill(0);
    if (stage.recurrence) {
      stage.updates.forEach(({ field }, place) => this.buffers.spare(field, place).values.set(field.values));
    }
    for (let first = 0; first < stage.repeats; first += tiling.depth) {
      this.domain.clock.moveTo(timeOf(stage, first));
      for (const part of this.parts) part.refresh();
      for (const tasks of this.passFrom(first)) {
        if (tasks.length === 1) performHere(tasks[0]);
        else this.domain.threads!.run(tasks, performHere);
      }
    }
    if (stage.repeats % 2 === 1) this.buffers.swap(stage);
  }

  bounds(update: number): Bounds {
    const length = BOUNDS_BYTES / Uint32Array.BYTES_PER_ELEMENT;
    return decodeBounds(this.gathered, update * length, (update + 1) * length);
  }

  dispose(): void {
    for (const part of this.parts) part.dispose();
    for (const gathered of this.gathered) this.domain.arena.release(gathered);
  }

  private passFrom(first: number): Task[][] {
    const { tiling, passes } = this;
    const flushesAlone = this.stage.repeats === 1 && Math.floor(this.domain.clock.now) % FLUSH_STEPS === 0;
    const key = flushesAlone ? -1 : first;
    const taskFor = (region: Region, band: number): Task => ({
      tiling,
      region,
      substeps: this.substepsFrom(first, band, flushesAlone),
    });
    if (!passes.has(key))
      passes.set(
        key,
        this.phases.map((regions) => regions.map(taskFor)),
      );
    return passes.get(key)!;
  }

  private substepsFrom(first: number, band: number, flushesAlone: boolean): Task['substeps'] {
    const { repeats, updates, recurrence } = this.stage;
    const substeps = [];
    for (let substep = first; substep < Math.min(first + this.tiling.depth, repeats); substep++) {
      const left = repeats - 1 - substep;
      const bounds = this.gathered[band].byteOffset + (left === 0 ? 0 : updates.length * BOUNDS_BYTES);
      const flushes = repeats > 1 ? left % FLUSH_INTERVAL === 0 : flushesAlone;
      const duty = flushes ? 'flush' : this.lighter;
      const weight = recurrence?.weight(substep) ?? 1;
      substeps.push(this.parts.map((part) => part.call(substep, duty, bounds, weight)));
    }
    return substeps;
  }
}
