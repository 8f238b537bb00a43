import type { ByType } from './cell-types.js';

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
  /** A change of energy up to this is always accepted. Default 0. */
  offset?: number;
  /** Multiplies the temperature. Default 1. */
  boltzmann?: number;
  /** Default `'exponential'`. */
  acceptance?: 'exponential' | 'firstOrder';
  /** Draw sources only from the sites that have another owner within this range, one attempt for each. */
  boundaryWalker?: RangeSpec;
  /** What scripts see as a cell's boundary sites. Default: those with another owner among their nearest neighbours. */
  boundaryRange?: RangeSpec;
  /** The neighbours counted in a cell's surface when no Surface energy says. Default: the nearest. */
  surfaceRange?: RangeSpec;
}

/** A number of shells of neighbours, or a distance. */
export type RangeSpec = { order: number } | { depth: number };
