import { compileExpression } from './evaluate.js';
import { operandsOf, withOperands, type Expression } from './tree.js';

/** Writes the value of each of several formulas into `results`. */
export type JointEvaluator = (values: Float64Array, results: Float64Array) => void;

/**
 * Compiles formulas in which one node may stand in many places, as in a derivative. Each such node is evaluated once,
 * so the cost follows the number of nodes and not that of the paths to them.
 */
export function compileTogether(trees: readonly Expression[], variables: readonly string[]): JointEvaluator {
  const uses = countUses(trees);
  const names = [...variables];
  const definitions: Expression[] = [];
  const standIns = new Map<Expression, Expression>();

  const shorten = (node: Expression): Expression => {
    if (operandsOf(node).length === 0) return node;
    if (uses.get(node) === 1) return withOperands(node, shorten);
    if (!standIns.has(node)) {
      definitions.push(withOperands(node, shorten));
      // No variable of a formula has a space in its name.
      const name = `part ${names.length}`;
      names.push(name);
      standIns.set(node, { kind: 'variable', name });
    }
    return standIns.get(node)!;
  };

  const formulas = trees.map(shorten).map((tree) => compileExpression(tree, names));
  const parts = definitions.map((tree) => compileExpression(tree, names));
  const known = new Float64Array(names.length);
  return (values, results) => {
    for (let i = 0; i < variables.length; i++) known[i] = values[i];
    for (let i = 0; i < parts.length; i++) known[variables.length + i] = parts[i](known);
    for (let i = 0; i < formulas.length; i++) results[i] = formulas[i](known);
  };
}

/** Each distinct node of the formulas, with the number of places in which it stands. */
export function countUses(trees: readonly Expression[]): Map<Expression, number> {
  const uses = new Map<Expression, number>();
  const pending = [...trees];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!uses.has(node)) pending.push(...operandsOf(node));
    uses.set(node, (uses.get(node) ?? 0) + 1);
  }
  return uses;
}
