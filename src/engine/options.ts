import type { ParameterValues } from '../cc3dml/parameters.js';
import { isPlainValue, isRecord, oneOf, wholeNumber, type OptionRules } from '../model/checks.js';
import { TIME_SCHEMES, type TimeScheme } from '../model/solvers.js';
import type { BackendName } from '../solvers/solver.js';
import type { Units, UnitsSpec } from '../stability/units.js';

export const BACKENDS: readonly BackendName[] = ['wasm', 'js', 'gpu'];

/** How a model is run. */
export interface SimulationOptions {
  /** Replaces the model's seed. With neither, one is drawn; `sim.seed` tells which. */
  seed?: number;
  /** The most threads to use. Replaces the model's number. */
  threads?: number;
  /** Default `'wasm'`, or `'gpu'` where a model names the OpenCL solver and there is one. `'js'` is the plain reference. */
  backend?: BackendName;
  /** Replaces the scheme of every field that can take it. Each that cannot gets a warning. */
  timeScheme?: TimeScheme;
  /** Values for the model's `{{name}}` placeholders. Scripts see them as `this.parameters`. */
  parameters?: ParameterValues;
  /** Where scripts write their own files. Default: the current folder. */
  outputDir?: string;
  /** What a site and a step stand for. Figures then have their axes in these units. */
  units?: Units | UnitsSpec;
}

export const SIMULATION_OPTIONS: OptionRules<SimulationOptions> = {
  seed: wholeNumber(0),
  threads: wholeNumber(1),
  backend: oneOf(BACKENDS),
  timeScheme: oneOf(TIME_SCHEMES),
  parameters: [
    'an object of finite numbers and strings',
    (value) => isRecord(value) && Object.values(value).every(isPlainValue),
  ],
  units: [
    "a Units, or an object such as { site: '2 um', step: '1 s' }",
    (value) => typeof value === 'object' && value !== null,
  ],
  outputDir: ['the path of a folder', (value) => typeof value === 'string'],
};
