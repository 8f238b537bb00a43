import type { Observer } from '../engine/observer.js';
import type { SimulationOptions } from '../engine/options.js';
import type { OutputFormat } from '../output/frame.js';
import type { Simulation } from '../project/simulation.js';

export const MOVIE_FORMATS = ['gif', 'mp4'] as const;
export type MovieFormat = (typeof MOVIE_FORMATS)[number];

/** One whole run from a model file into a folder: what `ficklab run` is given. */
export interface RunRequest extends Omit<SimulationOptions, 'outputDir'> {
  readonly model: string;
  readonly out: string;
  /** Replaces the model's. */
  readonly steps?: number;
  readonly script?: string;
  /** Whether a project's Python runs. By default it does if it can, unless there is a `script`. */
  readonly python?: boolean;
  readonly outputEvery?: number;
  readonly formats?: readonly OutputFormat[];
  readonly movie?: MovieFormat;
  readonly movieEvery?: number;
  readonly checkpointEvery?: number;
  readonly resume?: boolean;
  readonly overwrite?: boolean;
}

/** How whoever started a run follows it. */
export interface RunHooks {
  /** Aborting saves a checkpoint and ends the run. */
  readonly signal?: AbortSignal;
  /** Called once the simulation exists. The time in the observers that it gives is not counted as the run's. */
  ready?(simulation: Simulation, resumed: boolean): readonly Observer[] | void;
  /** Called when the results are safe, and only the movie is still to be drawn. */
  filming?(): void;
}
