import { SteppableBasePy, type Simulation } from 'ficklab';

/** Lays out the even mixture and disturbs it by a hundredth, differently for each seed. */
export default class NoisyStart extends SteppableBasePy {
  override start(): void {
    const { a, b } = this.parameters as Record<string, number>;
    for (const [x, y, z] of this.everyPixel()) {
      this.field.U.set(x, y, z, a + b + 0.02 * (this.random.uniform() - 0.5));
      this.field.V.set(x, y, z, b / (a + b) ** 2);
    }
  }
}

/** Each member becomes a column of the results. */
export function measure({ field: { U } }: Simulation): { contrast: number } {
  return { contrast: U.max() - U.min() };
}
