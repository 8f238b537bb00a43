export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||';

/** A formula in muParser's dialect. Evaluators and code generators work from this tree, never from the text. */
export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] };

/** The formulas that a node is made of. */
export function operandsOf(node: Expression): readonly Expression[] {
  if (node.kind === 'negate') return [node.operand];
  if (node.kind === 'binary') return [node.left, node.right];
  if (node.kind === 'conditional') return [node.test, node.then, node.otherwise];
  return node.kind === 'call' ? node.operands : [];
}

/** The names of the variables that a formula reads, once for each use. */
export function variablesOf(node: Expression): string[] {
  return node.kind === 'variable' ? [node.name] : operandsOf(node).flatMap(variablesOf);
}

/** The same operation on other operands. */
export function withOperands(tree: Expression, replace: (part: Expression) => Expression): Expression {
  if (tree.kind === 'negate') return { ...tree, operand: replace(tree.operand) };
  if (tree.kind === 'binary') return { ...tree, left: replace(tree.left), right: replace(tree.right) };
  if (tree.kind === 'conditional')
    return { ...tree, test: replace(tree.test), then: replace(tree.then), otherwise: replace(tree.otherwise) };
  return tree.kind === 'call' ? { ...tree, operands: tree.operands.map(replace) } : tree;
}
