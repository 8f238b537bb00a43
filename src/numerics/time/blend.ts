import type { Arena } from '../../lattice/arena.js';
import type { FloatArray, Precision } from '../../lattice/precision.js';
import { elementwise } from '../wasm/elementwise.js';

/** Sets both arrays to `base + weight × (target − base)`. Their length is a whole number of vectors. */
export type Blend = (base: FloatArray, target: FloatArray, weight: number) => void;

export const referenceBlend: Blend = (base, target, weight) => {
  for (let i = 0; i < base.length; i++) base[i] = target[i] = base[i] + weight * (target[i] - base[i]);
};

export async function wasmBlend(arena: Arena, precision: Precision): Promise<Blend> {
  const blend = await elementwise(
    arena,
    { base: precision, target: precision },
    ({ base, target, factor }, { math }) => {
      const value = math.add(base, math.mul(factor, math.sub(target, base)));
      return { base: value, target: value };
    },
  );
  return (base, target, weight) => blend({ base, target }, weight);
}
