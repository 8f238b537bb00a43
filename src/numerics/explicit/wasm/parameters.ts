import type { Arena } from '../../../lattice/arena.js';
import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../../lattice/precision.js';
import { VECTOR_BYTES } from '../../wasm/instructions.js';
import type { Domain } from '../backend.js';
import type { ByMaterial } from '../update.js';
import { MaterialCodes } from './material-codes.js';
import type { Coefficient, Shape, Slot } from './shape.js';

/** An array as a field or a spare holds it, which may be another from run to run. */
export interface Holder {
  readonly values: ArrayBufferView;
}

/** Collects the numbers and addresses that a kernel reads, and gives each a slot. */
export class Parameters {
  codes: Shape['codes'];
  private bytes = 0;
  private readonly numbers = new Map<Slot, FloatArray>();
  private readonly arrays: { readonly index: number; readonly holder: Holder }[] = [];
  private readonly timed = new Map<Slot, () => number>();

  constructor(
    private readonly domain: Domain,
    readonly precision: Precision,
  ) {}

  /** A vector with one value in every lane. */
  number(value: number, precision = this.precision): Slot {
    const Values = FLOAT_ARRAYS[precision];
    return this.hold(new Values(VECTOR_BYTES / Values.BYTES_PER_ELEMENT).fill(value));
  }

  /** The same, for a value that follows the clock. */
  timedNumber(read: () => number, precision = this.precision): Slot {
    const slot = this.number(0, precision);
    this.timed.set(slot, read);
    return slot;
  }

  /** The array that an even substep uses, and the one that an odd substep uses. */
  array(even: Holder, odd = even): Slot {
    const slot = this.reserve(VECTOR_BYTES);
    const index = slot / Uint32Array.BYTES_PER_ELEMENT;
    this.arrays.push({ index, holder: even }, { index: index + 1, holder: odd });
    return slot;
  }

  /** One that is the same in every substep and every run. */
  fixedArray(values: ArrayBufferView): Slot {
    return this.array({ values });
  }

  /** The values of the materials that can occur. */
  valuesOf(values: ByMaterial): number[] {
    return this.domain.materials.ids.map((id) => values[id]);
  }

  isUniform(values: ByMaterial): boolean {
    return this.valuesOf(values).every((value) => Object.is(value, values[0]));
  }

  coefficient(values: ByMaterial): Coefficient {
    if (this.isUniform(values)) return { uniform: this.number(values[0]) };
    const codes = MaterialCodes.of(this.domain, this.precision);
    this.codes ??= { array: this.fixedArray(codes.bySite), span: codes.span };
    return { table: this.hold(codes.table(values)) };
  }

  /** Puts the numbers where a kernel can read them. */
  allocate(arena: Arena): Uint32Array {
    const block = arena.allocate(Uint32Array, this.bytes / Uint32Array.BYTES_PER_ELEMENT);
    for (const [slot, { buffer }] of this.numbers) block.set(new Uint32Array(buffer), slot / block.BYTES_PER_ELEMENT);
    return block;
  }

  /** Writes the arrays' present addresses into an allocated block. */
  point(block: Uint32Array): void {
    const { arrays } = this;
    for (let i = 0; i < arrays.length; i++) block[arrays[i].index] = arrays[i].holder.values.byteOffset;
  }

  /** Writes the present values of the timed numbers into an allocated block. */
  refresh(block: Uint32Array): void {
    for (const [slot, read] of this.timed) {
      block.set(new Uint32Array(this.numbers.get(slot)!.fill(read()).buffer), slot / block.BYTES_PER_ELEMENT);
    }
  }

  private hold(numbers: FloatArray): Slot {
    const slot = this.reserve(numbers.byteLength);
    this.numbers.set(slot, numbers);
    return slot;
  }

  private reserve(bytes: number): Slot {
    const slot = this.bytes;
    this.bytes += Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;
    return slot;
  }
}
