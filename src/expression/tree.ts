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

/** The names of the variables that a formula reads, once for each use. */
export function variablesOf(node: Expression): string[] {
  switch (node.kind) {
    case 'number':
      return [];
    case 'variable':
      return [node.name];
    case 'negate':
      return variablesOf(node.operand);
    case 'binary':
      return [node.left, node.right].flatMap(variablesOf);
    case 'conditional':
      return [node.test, node.then, node.otherwise].flatMap(variablesOf);
    case 'call':
      return node.operands.flatMap(variablesOf);
  }
}
