import type { Domain } from './backend.js';
import type { Stage } from './update.js';

/** Where new values are written while the old ones are still read. All stages of a program share them. */
export class Buffers {
  /** The array for each update of a stage, in order. */
  readonly spares: Float32Array[];

  constructor(
    stages: readonly Stage[],
    private readonly domain: Domain,
  ) {
    const length = Math.max(0, ...stages.map(({ updates }) => updates.length));
    this.spares = Array.from({ length }, () => domain.arena.allocate(Float32Array, domain.grid.length));
  }

  /** Makes the new values the fields' own. */
  swap({ updates }: Stage): void {
    updates.forEach(({ field }, slot) => ([field.values, this.spares[slot]] = [this.spares[slot], field.values]));
  }

  dispose(): void {
    for (const spare of this.spares.splice(0)) this.domain.arena.release(spare);
  }
}
