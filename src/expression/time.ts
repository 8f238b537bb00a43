import { compileExpression } from './evaluate.js';
import { variablesOf, withOperands, type Expression } from './tree.js';

/** The names of the time. A field with one of them keeps it, and the other is still there. */
export const TIME_NAMES: readonly string[] = ['t', 'time'];

export function mentions(text: string, name: string): boolean {
  return text.split(/[^\p{L}\d_]+/u).includes(name);
}

export function mentionsTime(text: string): boolean {
  return TIME_NAMES.some((name) => mentions(text, name));
}

/** A formula in the time alone, as a function of it. */
export function courseOf(tree: Expression): (time: number) => number {
  const evaluate = compileExpression(tree, TIME_NAMES);
  const times = new Float64Array(TIME_NAMES.length);
  return (time) => evaluate(times.fill(time));
}

/**
 * Puts a variable in the place of each largest part that depends on the time alone. Such a part is then worked out
 * once for all sites, and in double precision on any back end.
 */
export function splitOffTime(
  tree: Expression,
  isTime: (name: string) => boolean,
): { rest: Expression; parts: Map<string, Expression> } {
  const parts = new Map<string, Expression>();
  const split = (node: Expression): Expression => {
    const names = variablesOf(node);
    if (!names.some(isTime)) return node;
    if (!names.every(isTime)) return withOperands(node, split);
    // No variable of a formula has a space in its name.
    const name = `time ${parts.size}`;
    parts.set(name, node);
    return { kind: 'variable', name };
  };
  return { rest: split(tree), parts };
}
