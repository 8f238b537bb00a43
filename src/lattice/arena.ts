import { wrap } from './geometry.js';

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

/** A processor holds a load back behind any recent store whose address is the same modulo this. */
const ALIAS_BYTES = 4096;

/** So large arrays, which kernels walk through side by side, start this far from each other modulo that. */
const STAGGER_BYTES = 17 * CACHE_LINE_BYTES;

/** All that 32-bit WebAssembly can address. Only the pages in use take memory. */
export const MAXIMUM_PAGES = 65536;

interface ArrayType<Values> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/**
 * One simulation's WebAssembly memory. An array's `byteOffset` is its address in a kernel. The memory is shared, so
 * worker threads can reach it and arrays stay valid when it grows.
 */
export class Arena {
  readonly memory: WebAssembly.Memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  private top = CACHE_LINE_BYTES;
  private largeArrays = 0;
  private readonly released = new Map<number, number[]>();

  /** The bytes handed out so far, released ones included. */
  get bytes(): number {
    return this.top;
  }

  /** A zeroed array that starts on a cache line. */
  allocate<Values>(Type: ArrayType<Values>, length: number): Values {
    const bytes = length * Type.BYTES_PER_ELEMENT;
    const address = this.reuse(bytes) ?? this.extend(bytes);
    return new Type(this.memory.buffer, address, length);
  }

  /** Offers an array's room to the next allocation of the same size. */
  release({ byteOffset, byteLength }: ArrayBufferView): void {
    this.released.set(byteLength, [...(this.released.get(byteLength) ?? []), byteOffset]);
  }

  private reuse(bytes: number): number | undefined {
    const address = this.released.get(bytes)?.pop();
    // Shared memory is filled one element at a time, so wide ones are faster. The room ends on a cache line.
    if (address !== undefined) new Float64Array(this.memory.buffer, address, Math.ceil(bytes / 8)).fill(0);
    return address;
  }

  private extend(bytes: number): number {
    const address = bytes < PAGE_BYTES ? this.top : this.staggeredTop();
    const top = address + Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = top - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.top = top;
    return address;
  }

  private staggeredTop(): number {
    return this.top + wrap(this.largeArrays++ * STAGGER_BYTES - this.top, ALIAS_BYTES);
  }
}
