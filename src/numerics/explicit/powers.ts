import type { Expression } from '../../expression/tree.js';

/** Whole powers up to this are multiplied out. */
const LARGEST_EXPONENT = 16;

export function isSmallExponent(node: Expression): node is Expression & { kind: 'number' } {
  return node.kind === 'number' && Number.isInteger(node.value) && node.value >= 1 && node.value <= LARGEST_EXPONENT;
}
