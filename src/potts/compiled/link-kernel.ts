import { link } from '../../numerics/wasm/assemble.js';
import { MATH } from '../staged/formula.js';

/** What the kernel asks of JavaScript, for the energies that are not compiled into it. */
export interface Callbacks {
  readonly otherChange: (source: number, target: number, luck: number) => number;
  readonly isVetoed: (source: number, target: number) => boolean;
  /** Hears of each copy before the next is tried. The gainer and the loser are slots. */
  readonly made: (source: number, target: number, gainer: number, loser: number) => void;
}

export interface Kernel {
  /**
   * Makes draws from the first `places` entries of a list, and returns how many are left. It stops early if the list
   * grows beyond those.
   */
  readonly run: (left: number, places: number, list: number, desk: number, seedA: number, seedB: number) => number;
}

export function linkKernel(module: WebAssembly.Module, memory: WebAssembly.Memory, host: Callbacks): Kernel {
  return link<Kernel>(module, memory, { host: { ...host }, math: MATH });
}
