import type { Arena } from '../../../lattice/arena.js';
import { BOUNDS_BYTES } from '../../bounds.js';
import type { Domain } from '../backend.js';
import { compileKernel, type Call, type Compiled } from './kernel.js';
import { Parameters } from './parameters.js';
import type { Part } from './parts.js';
import { shapeOf, type OtherArray } from './shape-of.js';
import { stripOf } from './tuning.js';

/** A part of a stage with its code and its numbers. */
export class CompiledPart {
  private readonly block: Uint32Array;

  /** The kernel for substeps that do not finish is left out unless it is `repeated`. */
  static async compile(part: Part, domain: Domain, otherArray: OtherArray, repeated: boolean): Promise<CompiledPart> {
    const parameters = new Parameters(domain, part.precision);
    const shape = shapeOf(part, domain.grid, otherArray, parameters);
    const plan = { shape, ...stripOf(shape) };
    const [finishing, plain] = await Promise.all([
      compileKernel({ ...plan, finishing: part.completes }),
      compileKernel({ ...plan, finishing: part.completes && !repeated }),
    ]);
    return new CompiledPart(part, parameters, finishing, plain, domain.arena);
  }

  private constructor(
    private readonly part: Part,
    private readonly parameters: Parameters,
    private readonly finishing: Compiled,
    private readonly plain: Compiled,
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
  call(substep: number, finishing: boolean, bounds: number): Call {
    return {
      code: finishing ? this.finishing : this.plain,
      parameters: this.block.byteOffset,
      parity: substep % 2,
      bounds: bounds + this.part.first * BOUNDS_BYTES,
    };
  }

  dispose(): void {
    this.arena.release(this.block);
  }
}
