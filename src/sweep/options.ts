import { isRecord, listOf, NAME, SIGNAL, wholeNumber, BOOLEAN, type OptionRules } from '../model/checks.js';
import { SIMULATION_OPTIONS } from '../engine/options.js';
import type { TimeScheme } from '../model/solvers.js';
import type { BackendName } from '../solvers/solver.js';
import type { Range, Value } from '../project/scan/values.js';

/** What a sweep varies, and how and where it runs. */
export interface SweepOptions {
  /** The values of each parameter. They add to those of a project's parameter scan, or replace them. */
  parameters?: Readonly<Record<string, Value | readonly Value[] | Range>>;
  /** Each combination runs with the seeds 1 to this. Default 1. */
  seeds?: number;
  /** The folder for the results, from which a later call carries on. Default: one that goes when the process ends. */
  out?: string;
  /** Replaces the model's number of steps. */
  steps?: number;
  /** A file that exports steppables by default, a function `measure(sim)`, or both. */
  script?: string;
  /** Files that the script reads. They travel with it, as its imports do. */
  include?: readonly string[];
  /** Whether a project's Python runs. By default it does if it can, unless the script has steppables. */
  python?: boolean;
  /** Where each point's solvers run. */
  backend?: BackendName;
  /** Replaces the scheme of every field that can take it. */
  timeScheme?: TimeScheme;
  /** The most seconds that one point may take. */
  timeLimit?: number;
  /** Set this to `false` to keep no final fields. */
  fields?: boolean;
  /** `'local'` (the default), `'slurm'`, or the addresses of Jupyter servers. */
  on?: string | readonly string[];
  /** The most points that run at once in each place. Default: one for each core, and on Slurm no limit. */
  jobs?: number;
  /** Slurm's partition. */
  partition?: string;
  /** Slurm's time limit for each point, such as `'1:30:00'`. */
  time?: string;
  /** Slurm's memory for each point, such as `'2G'`. */
  memory?: string;
  /** Submits to Slurm without waiting. The same call again collects. */
  detach?: boolean;
  /** Also runs again the points that did not end well. */
  retry?: boolean;
  /** Discards the folder's earlier results. */
  overwrite?: boolean;
  /** Aborting stops all points and rejects the promise. Those that have ended are kept. */
  signal?: AbortSignal;
}

export const SWEEP_OPTIONS: OptionRules<SweepOptions> = {
  parameters: ['an object such as { D: [0.1, 0.2] }', isRecord],
  seeds: wholeNumber(1),
  out: NAME,
  steps: wholeNumber(0),
  script: ['the path of a .ts or .js file, since points run in other processes', NAME[1]],
  include: ['a list of paths', (value) => Array.isArray(value) && value.every(NAME[1])],
  python: BOOLEAN,
  backend: SIMULATION_OPTIONS.backend,
  timeScheme: SIMULATION_OPTIONS.timeScheme,
  timeLimit: ['a number of seconds above 0', (value) => Number.isFinite(value) && (value as number) > 0],
  fields: BOOLEAN,
  on: ["'local', 'slurm', or addresses", (value) => listOf(value).length > 0 && listOf(value).every(NAME[1])],
  jobs: wholeNumber(1),
  partition: NAME,
  time: NAME,
  memory: NAME,
  detach: BOOLEAN,
  retry: BOOLEAN,
  overwrite: BOOLEAN,
  signal: SIGNAL,
};
