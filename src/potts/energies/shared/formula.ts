import { readFormula } from '../../../cc3dml/formula.js';
import { parseExpression } from '../../../expression/parse.js';
import { formula } from '../../../settings/scalars.js';
import { readBy, type Setting } from '../../../settings/setting.js';
import { child } from '../../../settings/tags.js';
import { formulaOf, type Formula } from '../../staged/formula.js';

/** A formula that a plugin may hold, in a tag of this name. */
export function formulaIn(name: string, variables: readonly string[]): Setting<string | undefined> {
  return child(
    name,
    readBy(formula(variables), (holder) => readFormula(holder, variables)),
  );
}

/** A model's formula, as a staged function of its variables in the order given. */
export async function stagedFormula(text: string, variables: readonly string[]): Promise<Formula> {
  return formulaOf(await parseExpression(text, variables), variables);
}
