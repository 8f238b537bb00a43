import type { Point, PointResult } from '../../job.js';

/**
 * A sweep talks to a remote kernel through one long cell, by `input()`: the kernel says its part as the prompt, and the
 * sweep's is the reply. That channel is neither type-checked, nor kept in the history, nor limited in rate.
 *
 * The kernel opens with a {@link Greeting}. The replies are pieces of the job's JSON, up to an empty one. From then on
 * each prompt is a list of {@link Finished} points, and each reply a list of new ones.
 */
export const SERVE = Symbol.for('ficklab.serveSweep');

export const SERVING_CELL = `await (sweep as any)[Symbol.for('${SERVE.description}')](input);`;

export interface Greeting {
  readonly version: string;
  readonly cores: number;
}

export type Finished = [id: Point['id'], result: PointResult];
