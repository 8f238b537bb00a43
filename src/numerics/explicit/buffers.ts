import type { Field } from '../../lattice/field.js';
import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../lattice/precision.js';
import type { Domain } from './backend.js';

export interface Spare {
  values: FloatArray;
}

/** Makes the new values the field's own. */
export function swap(field: Field, spare: Spare): void {
  const { values } = field;
  field.values = spare.values;
  spare.values = values;
}

/** Where new values are written while the old ones are still read. All stages of a program share them. */
export class Buffers {
  private readonly spares: Record<Precision, Map<number, Spare>> = { single: new Map(), double: new Map() };

  constructor(private readonly domain: Domain) {}

  /** For the field of the update at this place in its stage. */
  spare({ precision }: Field, place: number): Spare {
    const { arena, grid } = this.domain;
    const spares = this.spares[precision];
    if (!spares.has(place)) spares.set(place, { values: arena.allocate(FLOAT_ARRAYS[precision], grid.length) });
    return spares.get(place)!;
  }

  dispose(): void {
    for (const spares of Object.values(this.spares)) {
      for (const { values } of spares.values()) this.domain.arena.release(values);
      spares.clear();
    }
  }
}
