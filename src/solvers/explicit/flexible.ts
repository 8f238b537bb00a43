import type { Expression } from '../../expression/tree.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Reaction, Stage } from '../../numerics/explicit/update.js';
import { secretionStages } from '../program.js';
import type { SolverContext } from '../solver.js';
import type { Plan } from './explicit-solver.js';
import { flexibleScheme } from './scheme.js';

/** `FlexibleDiffusionSolverFE`: all secretion, and then each field in turn, coupled to the others in its first update. */
export const flexiblePlan: Plan = (spec, context, secretions) => {
  const { grid, cellTypes, fields } = context;
  const secreting = spec.fields.flatMap(({ secretion }, index) =>
    secretionStages(fields[index], secretions.sources(secretion)),
  );
  const diffusing = spec.fields.flatMap((settings, index): Stage[] => {
    const { substeps, transport, limits } = flexibleScheme(spec, settings, grid, cellTypes);
    const update = { field: fields[index], transport, limits };
    const reaction = couplingOf(settings, context);
    if (!reaction) return [{ updates: [update], repeats: substeps }];
    const coupled = { updates: [{ ...update, reaction }], repeats: 1 };
    return substeps > 1 ? [coupled, { updates: [update], repeats: substeps - 1 }] : [coupled];
  });
  return [...secreting, ...diffusing];
};

/** The coupling, wherever the field diffuses. */
function couplingOf(settings: FieldSpec, { fields, cellTypes }: SolverContext): Reaction | undefined {
  const variables = new Map(fields.map((field) => [field.name, field]));
  const term = couplingTerm(settings, [...variables.keys()]);
  const scale = cellTypes.table((type) => (settings.doNotDiffuseTo?.includes(type) ? 0 : 1));
  return term && { term, variables, scale };
}

/** The field times a weighted sum of those of its solver's fields that it is coupled to. */
export function couplingTerm({ name, coupling = [] }: FieldSpec, known: readonly string[]): Expression | undefined {
  const terms = coupling
    .filter(({ field }) => known.includes(field))
    .map(({ field, coefficient }) => times({ kind: 'number', value: coefficient }, field));
  if (terms.length === 0) return undefined;
  const sum = terms.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right }));
  return times(sum, name);
}

function times(left: Expression, name: string): Expression {
  return { kind: 'binary', operator: '*', left, right: { kind: 'variable', name } };
}
