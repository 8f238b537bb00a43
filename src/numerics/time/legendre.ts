/**
 * One step of the second-order Runge-Kutta-Legendre scheme (Meyer, Balsara and Aslam, 2014).
 *
 * With `E` a short forward Euler step, the stages follow the recurrence of the Legendre polynomials:
 *
 *     stage[j] = stage[j − 2] + weight(j) × (E(stage[j − 1]) − stage[j − 2])
 *
 * The result lies `share` of the way from the start to the last stage. The step is stable whenever `E` is.
 */
export interface LegendreStep {
  readonly stages: number;
  /** How many of `E` would make up the step. It grows as the square of the stages. */
  readonly reach: number;
  readonly share: number;
}

/** The shortest step that replaces this many forward Euler steps. An odd number of stages damps the fastest mode. */
export function legendreStep(eulerSteps: number): LegendreStep {
  const reachOf = (stages: number): number => (stages * (stages + 1) - 2) / 4;
  let stages = 3;
  while (reachOf(stages) < eulerSteps) stages += 2;
  const reach = reachOf(stages);
  return { stages, reach, share: (2 * reach) / (stages * (stages + 1)) };
}

/** For stages counted from 1. The first is a plain Euler step. */
export function stageWeight(stage: number): number {
  return (2 * stage - 1) / stage;
}

/** The share of the step that a stage has reached. The last lies about a whole step beyond its end. */
export function stageTime({ reach }: LegendreStep, stage: number): number {
  return (stage * (stage + 1)) / (2 * reach);
}

/** What the step multiplies a mode by that would grow as `exp(z)` over it. */
export function legendreAmplification({ stages, reach, share }: LegendreStep, z: number): number {
  let [before, last] = [1, 1];
  for (let stage = 1; stage <= stages; stage++) {
    [before, last] = [last, before + stageWeight(stage) * ((1 + z / reach) * last - before)];
  }
  return 1 + share * (last - 1);
}
