import { wasmBounds } from '../numerics/bounds.js';
import type { Solver, SolverContext } from './solver.js';

/** `bounds` for a solver whose kernels do not gather them. It costs a small part of a scan in JavaScript. */
export async function boundsScan({ backend, arena }: SolverContext): Promise<Solver['bounds']> {
  if (backend === 'js') return undefined;
  const scan = await wasmBounds(arena);
  return (field) => scan(field.values);
}
