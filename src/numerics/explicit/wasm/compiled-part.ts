import type { Arena } from '../../../lattice/arena.js';
import { BOUNDS_BYTES } from '../../bounds.js';
import type { Domain } from '../backend.js';
import type { Duty } from './code/update.js';
import { compileKernel, type Call, type Compiled } from './kernel.js';
import { Parameters } from './parameters.js';
import type { Part } from './parts.js';
import { shapeOf, type OtherArray } from './shape-of.js';
import { stripOf } from './tuning.js';

/** A part of a stage with its code and its numbers. */
export class CompiledPart {
  private readonly block: Uint32Array;

  /** It gets a kernel for each of the `duties`. */
  static async compile(
    part: Part,
    domain: Domain,
    otherArray: OtherArray,
    duties: readonly Duty[],
    recurs: boolean,
  ): Promise<CompiledPart> {
    const parameters = new Parameters(domain, part.precision);
    const shape = shapeOf(part, domain.grid, otherArray, parameters);
    const plan = { shape, ...stripOf(shape), recurs };
    const kernels = duties.map(
      async (duty) => [duty, await compileKernel({ ...plan, duty: part.completes ? duty : 'none' })] as const,
    );
    return new CompiledPart(part, parameters, new Map(await Promise.all(kernels)), domain.arena);
  }

  private constructor(
    private readonly part: Part,
    private readonly parameters: Parameters,
    private readonly kernels: ReadonlyMap<Duty, Compiled>,
    private readonly arena: Arena,
  ) {
    this.block = parameters.allocate(arena);
  }

  /** Tells the kernels where the fields' arrays are now. */
  point(): void {
    this.parameters.point(this.block);
  }

  /** Tells them what the clock has changed. */
  refresh(): void {
    this.parameters.refresh(this.block);
  }

  /** Its call in a substep. `bounds` is the address at which the stage gathers those of all its updates. */
  call(substep: number, duty: Duty, bounds: number, weight: number): Call {
    return {
      code: this.kernels.get(duty)!,
      parameters: this.block.byteOffset,
      parity: substep % 2,
      bounds: bounds + this.part.first * BOUNDS_BYTES,
      weight,
    };
  }

  dispose(): void {
    this.arena.release(this.block);
  }
}
