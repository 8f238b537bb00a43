// The small language in which an energy is written once, to be run as it stands or compiled into the sweep.

export * from './arithmetic.js';
export * from './control.js';
export type { Value } from './emitter.js';
export { apply, type Formula } from './formula.js';
export { Table, type GrowingTable } from './table.js';
export * from './vectors.js';
