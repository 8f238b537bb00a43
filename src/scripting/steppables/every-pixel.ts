import type { Point } from '../../lattice/geometry.js';
import { check, wholeNumber } from '../../model/checks.js';

/** A site's indices. */
export type Pixel = [x: number, y: number, z: number];

/**
 * Every position, with x in the outer loop and z in the inner, as CompuCell3D has them. It is no generator because
 * V8 can inline this `next` into a script's loop and allocate nothing.
 */
export class EveryPixel implements Iterable<Pixel> {
  private x = 0;
  private y = 0;
  private z = 0;

  constructor(
    private readonly dim: Point,
    private readonly stepX: number,
    private readonly stepY: number,
    private readonly stepZ: number,
  ) {
    for (const step of [stepX, stepY, stepZ]) check('a stride of everyPixel', step, wholeNumber(1));
  }

  [Symbol.iterator](): Iterator<Pixel> {
    return this as Iterator<Pixel>;
  }

  next(): { done: boolean; value: Pixel } {
    const { x, y, z, dim } = this;
    if ((this.z += this.stepZ) >= dim.z) {
      this.z = 0;
      if ((this.y += this.stepY) >= dim.y) {
        this.y = 0;
        this.x += this.stepX;
      }
    }
    return { done: x >= dim.x, value: [x, y, z] };
  }
}
