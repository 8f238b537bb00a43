import type { Arena } from '../../../lattice/arena.js';
import { BOUNDS_LENGTH } from '../../bounds.js';
import type { Domain } from '../backend.js';
import { compileKernel, type Call, type Compiled } from './kernel.js';
import { Parameters } from './parameters.js';
import type { Part } from './parts.js';
import { shapeOf, type OtherArray } from './shape-of.js';
import { stripOf } from './tuning.js';

/** A part of a stage with its code and its numbers. */
export class CompiledPart {
  private readonly block: Uint32Array;

  static async compile(part: Part, domain: Domain, otherArray: OtherArray, recurs: boolean): Promise<CompiledPart> {
    const parameters = new Parameters(domain, part.precision);
    const shape = shapeOf(part, domain.grid, otherArray, parameters);
    const code = await compileKernel({ shape, ...stripOf(shape), recurs });
    return new CompiledPart(part, parameters, code, domain.arena);
  }

  private constructor(
    private readonly part: Part,
    private readonly parameters: Parameters,
    private readonly code: Compiled,
    private readonly arena: Arena,
  ) {
    this.block = parameters.allocate(arena);
  }

  /** Tells the kernel where the fields' arrays are now. */
  point(): void {
    this.parameters.point(this.block);
  }

  /** Tells it what the clock has changed. */
  refresh(): void {
    this.parameters.refresh(this.block);
  }

  /** Its call in a substep, which may gather the bounds of all the stage's updates. */
  call(substep: number, weight: number, flushes: boolean, gathered: Float32Array | undefined): Call {
    const { first, completes } = this.part;
    return {
      code: this.code,
      parameters: this.block.byteOffset,
      parity: substep % 2,
      flushes,
      bounds: completes && gathered ? gathered.subarray(first * BOUNDS_LENGTH).byteOffset : 0,
      weight,
    };
  }

  dispose(): void {
    this.arena.release(this.block);
  }
}
