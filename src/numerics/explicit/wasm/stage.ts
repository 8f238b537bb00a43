import type { Arena } from '../../../lattice/arena.js';
import type { Bounds, Domain } from '../backend.js';
import type { Buffers } from '../buffers.js';
import { Rows } from '../rows.js';
import type { Stage } from '../update.js';
import { BOUNDS_BYTES, decodeBounds } from './code/finish.js';
import { compileKernel, Kernels, type Compiled } from './kernel.js';
import { Parameters } from './parameters.js';
import { shapeOf } from './shape-of.js';
import { perform, type Task } from './task.js';
import { phasesOf, tilingOf, type Region, type Tiling } from './tiling.js';
import { bandCount, siteBytes, stripOf } from './tuning.js';

/** Every this many substeps, counted back from the last, one flushes denormals. */
const FLUSH_INTERVAL = 32;

/** Two cache lines between what different threads gather. */
const SEPARATION_BYTES = 128;

const kernelsByArena = new WeakMap<Arena, Kernels>();

/** A stage on generated kernels. Its result is the same, bit for bit, however it is tiled and however many threads run. */
export class CompiledStage {
  private readonly block: Uint32Array;
  /** For each band, the bounds of the last substep and then room for those of earlier ones, which nobody reads. */
  private readonly gathered: Uint32Array[];
  private readonly phases: Region[][];
  private readonly performHere: (task: Task) => void;

  static async compile(stage: Stage, domain: Domain, buffers: Buffers): Promise<CompiledStage> {
    const { grid, arena, threads } = domain;
    const parameters = new Parameters(domain);
    const shape = shapeOf(stage, grid, buffers.spares, parameters);
    const layout = new Rows(grid);
    const bands = bandCount(stage, layout, threads?.count ?? 1);
    const plan = { shape, ...stripOf(shape) };
    const [finishing, plain] = await Promise.all([
      compileKernel({ ...plan, finishing: true }),
      compileKernel({ ...plan, finishing: stage.repeats === 1 }),
      bands > 1 && threads?.start(arena.memory),
    ]);
    const tiling = tilingOf(layout, siteBytes(shape), stage.repeats, bands);
    return new CompiledStage(stage, domain, buffers, parameters, { finishing, plain }, tiling, bands);
  }

  private constructor(
    readonly stage: Stage,
    private readonly domain: Domain,
    private readonly buffers: Buffers,
    private readonly parameters: Parameters,
    private readonly code: Readonly<Record<'finishing' | 'plain', Compiled>>,
    private readonly tiling: Tiling,
    bands: number,
  ) {
    const { arena } = domain;
    this.block = parameters.allocate(arena);
    const length = (2 * stage.updates.length * BOUNDS_BYTES + SEPARATION_BYTES) / Uint32Array.BYTES_PER_ELEMENT;
    this.gathered = Array.from({ length: bands }, () => arena.allocate(Uint32Array, length));
    this.phases = phasesOf(tiling, bands);
    const kernels = kernelsByArena.get(arena) ?? new Kernels(arena.memory);
    kernelsByArena.set(arena, kernels);
    this.performHere = (task) => perform(task, kernels);
  }

  run(): void {
    const { stage, tiling, performHere } = this;
    this.parameters.point(this.block);
    for (const gathered of this.gathered) gathered.fill(0);
    for (let first = 0; first < stage.repeats; first += tiling.depth) {
      for (const regions of this.phases) {
        const tasks = regions.map((region, band) => ({ tiling, region, substeps: this.substepsFrom(first, band) }));
        if (tasks.length === 1) performHere(tasks[0]);
        else this.domain.threads!.run(tasks, performHere);
      }
    }
    if (stage.repeats % 2 === 1) this.buffers.swap(stage);
  }

  /** The bounds of an update's field after the last run. */
  bounds(update: number): Bounds {
    const length = BOUNDS_BYTES / Uint32Array.BYTES_PER_ELEMENT;
    return decodeBounds(this.gathered, update * length, (update + 1) * length);
  }

  dispose(): void {
    for (const array of [this.block, ...this.gathered]) this.domain.arena.release(array);
  }

  private substepsFrom(first: number, band: number): Task['substeps'] {
    const { repeats, updates } = this.stage;
    const substeps = [];
    for (let index = first; index < Math.min(first + this.tiling.depth, repeats); index++) {
      const left = repeats - 1 - index;
      substeps.push({
        code: left % FLUSH_INTERVAL === 0 ? this.code.finishing : this.code.plain,
        parameters: this.block.byteOffset,
        parity: index % 2,
        bounds: this.gathered[band].byteOffset + (left === 0 ? 0 : updates.length * BOUNDS_BYTES),
      });
    }
    return substeps;
  }
}
