import { readFormula } from '../../../cc3dml/formula.js';
import { compileExpression } from '../../../expression/evaluate.js';
import { parseExpression } from '../../../expression/parse.js';
import { formula } from '../../../settings/scalars.js';
import { readBy, type Setting } from '../../../settings/setting.js';
import { child } from '../../../settings/tags.js';

/** A formula that a plugin may hold, in a tag of this name. */
export function formulaIn(name: string, variables: readonly string[]): Setting<string | undefined> {
  return child(
    name,
    readBy(formula(variables), (holder) => readFormula(holder, variables)),
  );
}

/** A model's formula in up to three variables, as a function of them in the order given. */
export async function compileFormula(
  text: string,
  variables: readonly string[],
): Promise<(first: number, second: number, third?: number) => number> {
  const evaluate = compileExpression(await parseExpression(text, variables), variables);
  const values = new Float64Array(3);
  return (first, second, third = 0) => {
    values[0] = first;
    values[1] = second;
    values[2] = third;
    return evaluate(values);
  };
}
