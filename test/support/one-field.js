/** A model with one field, `u`, on a 20×20 lattice unless `rest` says otherwise. */
export function oneField(solver, field, rest = {}) {
  return { dim: { x: 20, y: 20, z: 1 }, seed: 1, solvers: [{ solver, fields: [{ name: 'u', ...field }] }], ...rest };
}

export const PULSE = 'x == 10 && y == 10 ? 100 : 0';

export function largestMagnitude(field) {
  return Math.max(field.max(), -field.min());
}
