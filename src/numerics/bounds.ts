import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import type { Bounds } from './explicit/backend.js';
import { accumulators, BOUNDS_BYTES, decodeBounds, gather } from './explicit/wasm/code/finish.js';
import { instantiate } from './wasm/assemble.js';
import { func, get, i32, increase, load, loopWhile, VECTOR_BYTES } from './wasm/instructions.js';

/** A SIMD pass that finds the bounds of an array in the arena, whose length is a whole number of vectors. */
export async function wasmBounds(arena: Arena): Promise<(values: Float32Array) => Bounds> {
  const { names, open, close } = accumulators(1);
  const text = func(
    {
      name: 'scan',
      exported: true,
      parameters: { at: 'i32', end: 'i32', bounds: 'i32' },
      locals: Object.fromEntries(names.map((name) => [name, 'v128'])),
    },
    ...open,
    loopWhile(i32.lt_u(get('at'), get('end')), ...gather(0, load(get('at'))), increase('at', VECTOR_BYTES)),
    ...close,
  );
  const { scan } = await instantiate<{ scan: (...operands: number[]) => void }>(text, arena);
  return ({ byteOffset, byteLength }) => {
    const gathered = arena.allocate(Uint32Array, BOUNDS_BYTES / Uint32Array.BYTES_PER_ELEMENT);
    scan(byteOffset, byteOffset + byteLength, gathered.byteOffset);
    const bounds = decodeBounds([gathered], 0, gathered.length);
    arena.release(gathered);
    return bounds;
  };
}

/** The same in plain JavaScript. */
export function scanBounds({ grid, values }: Field): Bounds {
  let lower = 0;
  let upper = 0;
  for (const start of grid.rowStarts) {
    for (let site = start, end = start + grid.rowLength; site < end; site++) {
      const value = values[site];
      if (value < lower) lower = value;
      else if (!(value <= upper) && !Number.isNaN(upper)) upper = value;
    }
  }
  return { lower, upper };
}
