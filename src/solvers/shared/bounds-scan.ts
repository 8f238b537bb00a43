import type { Field } from '../../lattice/field.js';
import { scanBounds, wasmBounds, type Bounds } from '../../numerics/bounds.js';
import type { SolverContext } from '../solver.js';

/** `bounds` for a solver whose kernels do not gather them. */
export async function boundsScan({ backend, arena }: SolverContext): Promise<(field: Field) => Bounds> {
  if (backend === 'js') return scanBounds;
  const scan = await wasmBounds(arena);
  return (field) => scan(field.values);
}
