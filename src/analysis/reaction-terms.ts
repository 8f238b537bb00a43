import type { Expression } from '../expression/tree.js';
import type { SolverSpec } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import { Jacobian } from '../stability/reactions/jacobian.js';

/** The Jacobian of a solver's reaction or coupling terms, or nothing if it has none. */
export async function jacobianOf(solver: SolverSpec): Promise<Jacobian | undefined> {
  const terms = await reactionTermsOf(solver);
  const names = solver.fields.map(({ name }) => name);
  return terms.some(Boolean) ? Jacobian.of(names, terms) : undefined;
}

/** The reaction or coupling term of each of a solver's fields. */
export function reactionTermsOf(solver: SolverSpec): Promise<(Expression | undefined)[]> {
  const { reactions } = solverOf(solver);
  const names = solver.fields.map(({ name }) => name);
  return Promise.all(solver.fields.map(async (field) => reactions?.termOf(field, names, solver)));
}
