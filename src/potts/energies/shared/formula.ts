import { compileExpression } from '../../../expression/evaluate.js';
import { parseExpression } from '../../../expression/parse.js';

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
