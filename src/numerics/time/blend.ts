import type { Arena } from '../../lattice/arena.js';
import { instantiate } from '../wasm/assemble.js';
import { f32x4, func, get, i32, increase, load, loopWhile, set, store, VECTOR_BYTES } from '../wasm/instructions.js';

/** Sets both arrays to `base + weight × (target − base)`. Their length is a whole number of vectors. */
export type Blend = (base: Float32Array, target: Float32Array, weight: number) => void;

export const referenceBlend: Blend = (base, target, weight) => {
  for (let i = 0; i < base.length; i++) base[i] = target[i] = base[i] + weight * (target[i] - base[i]);
};

export async function wasmBlend(arena: Arena): Promise<Blend> {
  const text = func(
    {
      name: 'blend',
      exported: true,
      parameters: { base: 'i32', end: 'i32', target: 'i32', weight: 'f32' },
      locals: { weights: 'v128', value: 'v128' },
    },
    set('weights', f32x4.splat(get('weight'))),
    loopWhile(
      i32.lt_u(get('base'), get('end')),
      set('value', load(get('base'))),
      set('value', f32x4.add(get('value'), f32x4.mul(get('weights'), f32x4.sub(load(get('target')), get('value'))))),
      store(get('base'), 0, get('value')),
      store(get('target'), 0, get('value')),
      increase('base', VECTOR_BYTES),
      increase('target', VECTOR_BYTES),
    ),
  );
  const { blend } = await instantiate<{ blend: (...operands: number[]) => void }>(text, arena);
  return (base, target, weight) => blend(base.byteOffset, base.byteOffset + base.byteLength, target.byteOffset, weight);
}
