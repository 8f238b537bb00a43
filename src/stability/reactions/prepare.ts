import { parseExpression } from '../../expression/parse.js';
import type { Expression } from '../../expression/tree.js';
import { termVariables } from '../../model/fields.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { couplingTerm } from '../../solvers/explicit/flexible.js';
import { Jacobian } from './jacobian.js';

/** The Jacobian of a solver's reaction or coupling terms, or nothing if it has none. */
export async function jacobianOf(solver: SolverSpec): Promise<Jacobian | undefined> {
  const terms = await reactionTermsOf(solver);
  const names = solver.fields.map(({ name }) => name);
  return terms.some(Boolean) ? Jacobian.of(names, terms) : undefined;
}

/** The reaction or coupling term of each of a solver's fields. */
export function reactionTermsOf({ solver, fields }: SolverSpec): Promise<(Expression | undefined)[]> {
  const names = fields.map(({ name }) => name);
  const termOf = async (field: FieldSpec): Promise<Expression | undefined> => {
    if (solver === 'FlexibleDiffusionSolverFE') return couplingTerm(field, names);
    if (solver !== 'ReactionDiffusionSolverFE' || !field.additionalTerm?.trim()) return undefined;
    return parseExpression(field.additionalTerm, termVariables(names));
  };
  return Promise.all(fields.map(termOf));
}
