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
        return `${valueOf(node.test)} === 0 ? ${valueOf(node.otherwise)} : ${valueOf(node.then)}`;
      case 'call':
        return called(writer, node.name, node.operands.map(valueOf));
    }
  };
  return valueOf(term);
}

function variable(writer: Writer, meaning: Variable): Code {
  const { grid, materials } = writer.inputs.domain;
  if (typeof meaning === 'object') return writer.old(meaning);
  if (typeof meaning === 'function') return writer.timedAt(writer.follow(meaning));
  if (meaning === 'material') return writer.given(materials.bySite);
  return [HERE.column, HERE.row, HERE.layer][grid.axes.indexOf(meaning)] ?? '0';
}

/** Nothing here uses `!==`, which on a GPU may be false for NaN. */
function operation(writer: Writer, operator: BinaryOperator, left: Code, right: Code): Code {
  if (operator === '^') return power(writer, left, right);
  if (operator === '!=') return `${left} === ${right} ? 0 : 1`;
  if (operator === '&&') return `${left} === 0 || ${right} === 0 ? 0 : 1`;
  if (operator === '||') return `${left} === 0 && ${right} === 0 ? 0 : 1`;
  return '+-*/'.includes(operator) ? `${left} ${operator} ${right}` : `${left} ${operator} ${right} ? 1 : 0`;
}
