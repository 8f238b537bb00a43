import { parseExpression } from '../../expression/parse.js';
import { courseOf, splitOffTime } from '../../expression/time.js';
import { AXES } from '../../lattice/geometry.js';
import { termVariables } from '../../model/fields.js';
import type { Reaction, Update, Variable } from '../../numerics/explicit/update.js';
import { substepCount } from '../../stability/substeps.js';
import type { Plan } from '../shared/explicit/explicit-solver.js';
import { allCoefficients, dividedTransport, leastSubsteps, type SchemeRule } from '../shared/explicit/scheme.js';
import { secretionStages } from '../shared/program.js';
import type { SolverContext } from '../solver.js';

/** `ReactionDiffusionSolverFE` gives all fields the substeps of the one that needs most. */
export const reactionScheme: SchemeRule = (solver, field, geometry, cellTypes) => {
  const coefficients = solver.fields.flatMap((each) => allCoefficients(each, cellTypes));
  const substeps = Math.max(substepCount(coefficients, geometry), ...solver.fields.map(leastSubsteps));
  const spacing = (geometry.latticeType === 'hexagonal' ? solver : field).deltaX ?? 1;
  const transport = dividedTransport(solver, field, geometry, cellTypes, { substeps, spacing });
  return { substeps, transport, secretion: solver.scaleSecretion === false ? 'whole' : 'parts' };
};

/** `ReactionDiffusionSolverFE`: all secretion, and then substeps in which all fields move together. */
export const reactionPlan: Plan = async (spec, context, secretions) => {
  const { grid, cellTypes, fields } = context;
  if (fields.length === 0) return [];
  const schemes = spec.fields.map((settings) => reactionScheme(spec, settings, grid, cellTypes));
  const { substeps } = schemes[0];
  const parts = spec.scaleSecretion === false ? 1 : substeps;

  const updates = await Promise.all(
    spec.fields.map(async ({ additionalTerm }, index): Promise<Update> => {
      const reaction = additionalTerm?.trim() ? await reactionOf(additionalTerm, substeps, context) : undefined;
      return { field: fields[index], transport: schemes[index].transport, reaction };
    }),
  );
  const secreting = spec.fields.flatMap(({ secretion }, index) =>
    secretionStages(fields[index], secretions.sources(secretion, parts), parts),
  );
  return [...secreting, { updates, repeats: substeps }];
};

async function reactionOf(
  term: string,
  substeps: number,
  { fields, cellTypes, clock }: SolverContext,
): Promise<Reaction> {
  const variables = new Map<string, Variable>([
    ...AXES.map((axis) => [axis, axis] as const),
    ['CellType', 'material'],
    ...fields.map((field) => [field.name, field] as const),
  ]);
  const scale = cellTypes.table(() => 1 / substeps);
  const tree = await parseExpression(term, termVariables(fields.map(({ name }) => name)));
  const { rest, parts } = splitOffTime(tree, (name) => !variables.has(name));
  for (const [name, part] of parts) {
    const course = courseOf(part);
    variables.set(name, () => course(clock.now));
  }
  return { term: rest, variables, scale };
}
