import { assemble } from '../../numerics/wasm/assemble.js';
import type { Assumption } from '../staged/emitter.js';
import { MATH_IMPORTS } from '../staged/formula.js';
import { CALLBACKS } from './attempt.js';
import { drawFunction } from './batch.js';
import { runFunction } from './draws.js';
import type { KernelParts } from './parts.js';
import { surveyFunctions } from './surveys.js';
import { visitFunctions } from './visit.js';

export interface CompiledKernel {
  readonly module: WebAssembly.Module;
  readonly assumptions: readonly Assumption[];
}

/**
 * Compiles the loop of copy attempts for one lattice and one set of energies. Its parts are functions of their own, so that
 * each has all the registers, and so that optimized code can take over in the middle of the first sweep.
 */
export async function compileKernel(parts: KernelParts): Promise<CompiledKernel> {
  const assumptions: Assumption[] = [];
  const functions = [
    runFunction(parts),
    drawFunction(parts),
    ...visitFunctions(parts, assumptions),
    ...surveyFunctions(parts, assumptions),
  ];
  return { module: await assemble([CALLBACKS, MATH_IMPORTS, ...functions].join('\n')), assumptions };
}
