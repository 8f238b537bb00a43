import type { Expression } from '../../../expression/tree.js';

/**
 * Moves a node's minus signs outwards, where a sum absorbs them: `-a*b + c` becomes `c - a*b`. The value is exactly
 * the same, and a product that one field loses and another gains is then worked out once.
 */
export function liftNegations(node: Expression): Expression {
  if (node.kind !== 'binary' || !['+', '-', '*', '/'].includes(node.operator)) return node;
  const { operator } = node;
  const [left, right] = [liftNegations(node.left), liftNegations(node.right)];
  if (left.kind !== 'negate' || operator === '-') return { ...node, left, right };
  if (operator === '+') return { ...node, operator: '-', left: right, right: left.operand };
  return { kind: 'negate', operand: { ...node, left: left.operand, right } };
}
