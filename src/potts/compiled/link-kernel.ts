import { link } from '../../numerics/wasm/assemble.js';
import { MATH } from '../staged/formula.js';
import type { FrontierPasses } from '../sweep/frontier.js';

/** What the kernel asks of JavaScript, for the energies that are not compiled into it. */
export interface Callbacks {
  readonly otherChange: (source: number, target: number, luck: number) => number;
  readonly isVetoed: (source: number, target: number) => boolean;
  /** Hears of each copy before the next is tried. The gainer and the loser are slots. */
  readonly made: (source: number, target: number, gainer: number, loser: number) => void;
}

/** A kernel has these only if its lattice may be swept in bands. Each takes the sites from `from` up to `to`. */
interface Surveys {
  /** How many are on the frontier. */
  readonly count: (from: number, to: number) => number;
  /** Adds those to a list. If `kept` is 1, it passes over those that are marked as listed. */
  readonly list: (from: number, to: number, list: number, kept: number) => void;
  /** Brings the surroundings of those into the cache. */
  readonly warm: (from: number, to: number) => void;
  /** Gives their owners the claims of the bands near them. */
  readonly claim: (from: number, to: number) => void;
  /** Works out the ties among some bands, from the claims on so many slots. */
  readonly tie: (slots: number, bands: number) => void;
}

export interface Kernel extends Surveys, FrontierPasses {
  /**
   * Makes draws from the first `places` entries of a list, and returns how many are left. It stops early if the list
   * grows beyond those.
   */
  readonly run: (left: number, places: number, list: number, desk: number, seedA: number, seedB: number) => number;
}

function unreachable(): never {
  throw new Error('a kernel that calls back must run on the main thread');
}

const NO_CALLBACKS: Callbacks = { otherChange: unreachable, isVetoed: unreachable, made: unreachable };

export function linkKernel(module: WebAssembly.Module, memory: WebAssembly.Memory, host = NO_CALLBACKS): Kernel {
  return link<Kernel>(module, memory, { host: { ...host }, math: MATH });
}
