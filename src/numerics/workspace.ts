import type { Arena } from '../lattice/arena.js';

export type Allocator = Pick<Arena, 'allocate'>;

/** For arrays that no kernel reads. */
export const ON_THE_HEAP: Allocator = {
  allocate: (Type, length) => new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT), 0, length),
};

/** Arrays from an arena that are all given back together. */
export class Workspace implements Allocator {
  private readonly arrays: ArrayBufferView[] = [];

  constructor(private readonly arena: Arena) {}

  readonly allocate: Arena['allocate'] = (Type, length) => {
    const array = this.arena.allocate(Type, length);
    this.arrays.push(array as ArrayBufferView);
    return array;
  };

  dispose(): void {
    for (const array of this.arrays.splice(0)) this.arena.release(array);
  }
}
