import type { Point } from '../lattice/geometry.js';
import type { ByType } from './cell-types.js';
import type { Report } from './findings.js';

/** How copy attempts are drawn and accepted. */
export interface PottsSpec {
  /** Default 0. */
  temperature?: number;
  /** Replaces `temperature` for cells of these types. */
  temperatureByType?: ByType<number>;
  /** How the temperatures of the two cells of a copy combine. Default `'min'`. */
  temperatureRule?: 'min' | 'max' | 'mean';
  /** Copy attempts in a sweep for each site. Default 1; with 0 nothing moves. */
  attemptsPerSite?: number;
  /** The sites that a copy can reach. Default: the nearest neighbours. */
  range?: RangeSpec;
  /** Copies stay within each xy layer, and `range` counts shells there. Energies still see all three axes. */
  withinLayers?: boolean;
  /** A change of energy up to this is always accepted. Default 0. */
  offset?: number;
  /** Multiplies the temperature. Default 1. */
  boltzmann?: number;
  /** Default `'exponential'`. */
  acceptance?: 'exponential' | 'firstOrder';
  /** The chance of a copy, in `T` and `DeltaE`. It replaces `acceptance`, `offset` and `boltzmann`. */
  acceptanceFormula?: string;
  /** Draw sources only from the sites that have another owner within this range, one attempt for each. */
  boundaryWalker?: RangeSpec;
  /** What scripts see as a cell's boundary sites. Default: those with another owner among their nearest neighbours. */
  boundaryRange?: RangeSpec;
  /** The neighbours counted in a cell's surface when no Surface energy says. Default: the nearest. */
  surfaceRange?: RangeSpec;
  /** The neighbours counted in a cluster's surface. Default: the nearest. */
  clusterSurfaceRange?: RangeSpec;
}

/** The variables of `acceptanceFormula`: the temperature, and the change in energy. */
export const ACCEPTANCE_VARIABLES = ['T', 'DeltaE'];

/** A number of shells of neighbours, or a distance. */
export type RangeSpec = { order: number } | { depth: number };

export function checkSweep(spec: PottsSpec, dim: Point, report: Report): void {
  if (spec.withinLayers && dim.x === 1 && dim.y === 1) {
    report.error(['withinLayers'], 'copies stay within each xy layer, but a layer is one site; remove this setting');
  }
  if (spec.acceptanceFormula === undefined) return;
  for (const key of ['acceptance', 'offset', 'boltzmann'] as const) {
    if (spec[key] !== undefined)
      report.warn([key], `\`${key}\` is ignored, since there is an \`acceptanceFormula\`; remove it`);
  }
}
