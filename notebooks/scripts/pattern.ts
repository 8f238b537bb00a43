import { SteppableBasePy, type Simulation } from 'ficklab';

/** Disturbs the even mixture by a hundredth, differently for each seed. */
export default class Noise extends SteppableBasePy {
  override start(): void {
    const { U } = this.field;
    for (const [x, y, z] of this.everyPixel()) U.set(x, y, z, U.get(x, y, z) + 0.02 * (this.random.uniform() - 0.5));
  }
}

/** Each member becomes a column of the results. */
export function measure({ field: { U } }: Simulation): { contrast: number } {
  return { contrast: U.max() - U.min() };
}
