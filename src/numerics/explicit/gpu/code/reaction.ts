import type { BinaryOperator, Expression } from '../../../../expression/tree.js';
import { isSmallExponent } from '../../powers.js';
import type { Reaction, Variable } from '../../update.js';
import { called, power, wholePower } from './functions.js';
import { HERE, type Code, type Writer } from './writer.js';

/** A reaction's term at the kernel's site. */
export function reactionTerm(writer: Writer, { term, variables }: Reaction): Code {
  const valueOf = (node: Expression): Code => writer.value(codeOf(node));
  const codeOf = (node: Expression): Code => {
    switch (node.kind) {
      case 'number':
        return writer.number(node.value);
      case 'variable':
        return variable(writer, variables.get(node.name)!);
      case 'negate':
        return `-${valueOf(node.operand)}`;
      case 'binary':
        return node.operator === '^' && isSmallExponent(node.right)
          ? wholePower(valueOf(node.left), node.right.value)
          : operation(writer, node.operator, valueOf(node.left), valueOf(node.right));
      case 'conditional':
        return `${valueOf(node.test)} !== 0 ? ${valueOf(node.then)} : ${valueOf(node.otherwise)}`;
      case 'call':
        return called(writer, node.name, node.operands.map(valueOf));
    }
  };
  return valueOf(term);
}

function variable(writer: Writer, meaning: Variable): Code {
  const { grid, materials } = writer.inputs.domain;
  if (typeof meaning === 'object') return writer.old(meaning);
  if (meaning === 'material') return writer.given(materials.bySite);
  return [HERE.column, HERE.row, HERE.layer][grid.axes.indexOf(meaning)] ?? '0';
}

function operation(writer: Writer, operator: BinaryOperator, left: Code, right: Code): Code {
  if (operator === '^') return power(writer, left, right);
  if (operator === '&&' || operator === '||') return `${left} !== 0 ${operator} ${right} !== 0 ? 1 : 0`;
  return '+-*/'.includes(operator) ? `${left} ${operator} ${right}` : `${left} ${operator} ${right} ? 1 : 0`;
}
