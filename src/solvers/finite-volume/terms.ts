import { parseExpression } from '../../expression/parse.js';
import { courseOf, splitOffTime, TIME_NAMES } from '../../expression/time.js';
import { operandsOf, withOperands, type BinaryOperator, type Expression } from '../../expression/tree.js';
import { AXES } from '../../lattice/geometry.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import type { Reaction, Variable } from '../../numerics/explicit/update.js';
import type { Balance } from '../../numerics/volumes/balance.js';
import type { SolverContext } from '../solver.js';
import { secondsInStep, secondsOf } from './settings.js';

/** One field's reaction: `multiplier × c + independent`. */
interface ReactionTerms {
  readonly multiplier?: Expression;
  readonly independent?: Expression;
}

export function symbolOf({ name, reaction }: FieldSpec): string {
  return reaction?.symbol ?? `${name}ExpSym`;
}

/** What each name in a formula stands for: the index of a field, or something built in. Of two equal names the first counts. */
export function namesIn({ fields }: SolverSpec): Map<string, number | string> {
  const builtIn = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);
  // CompuCell3D has only the symbols, the position and `t`, and its models must keep their meaning.
  const meanings: [string, number | string][] = [
    ...fields.map((field, index): [string, number] => [symbolOf(field), index]),
    ...builtIn([...AXES, 't']),
    ...fields.map(({ name }, index): [string, number] => [name, index]),
    ...builtIn(['CellType', ...TIME_NAMES]),
  ];
  return new Map(meanings.toReversed());
}

/** Each field's terms, with `standIn` in the place of each name. */
async function reactionTerms(
  spec: SolverSpec,
  standIn: (meaning: number | string) => Expression,
): Promise<ReactionTerms[]> {
  const names = namesIn(spec);
  const resolved = (node: Expression): Expression =>
    node.kind === 'variable' ? standIn(names.get(node.name)!) : withOperands(node, resolved);
  const sumOf = async (texts: readonly (string | undefined)[] = []): Promise<Expression | undefined> => {
    const given = texts.filter((text): text is string => Boolean(text?.trim()));
    const terms = await Promise.all(given.map((text) => parseExpression(text, [...names.keys()])));
    if (terms.length === 0) return undefined;
    return resolved(terms.reduce((left, right) => binary('+', left, right)));
  };
  return Promise.all(
    spec.fields.map(async ({ reaction, additionalTerm }) => ({
      multiplier: await sumOf(reaction?.multiplier),
      independent: await sumOf([...(reaction?.independent ?? []), additionalTerm]),
    })),
  );
}

/** Each field's terms as kernels take them. `now` gives the time in seconds. */
export async function kernelTerms(
  spec: SolverSpec,
  { fields, cellTypes }: Pick<SolverContext, 'fields' | 'cellTypes'>,
  now: () => number,
): Promise<Pick<Balance, 'multiplier' | 'independent'>[]> {
  // No name in a formula starts with a digit, so a field's index can stand for it.
  const terms = await reactionTerms(spec, (meaning) => variable(String(meaning)));
  const reactionOf = (tree: Expression): Reaction => {
    const variables = new Map<string, Variable>([
      ...AXES.map((axis) => [axis, axis] as const),
      ['CellType', 'material'],
      ...fields.map((field, index) => [String(index), field] as const),
    ]);
    const { rest, parts } = splitOffTime(tree, (name) => !variables.has(name));
    for (const [name, part] of parts) {
      const course = courseOf(part);
      variables.set(name, () => course(now()));
    }
    return { term: rest, variables, scale: cellTypes.table(() => 1) };
  };
  return terms.map(({ multiplier, independent }) => ({
    multiplier: multiplier && reactionOf(multiplier),
    independent: independent && reactionOf(independent),
  }));
}

/** A field's whole reaction over one call, in the fields' names and with the time in steps, as the analyses take it. */
export async function reactionInCall(spec: SolverSpec, { name }: FieldSpec): Promise<Expression | undefined> {
  const names = spec.fields.map((field) => field.name);
  const time = variable(TIME_NAMES.find((each) => !names.includes(each)) ?? TIME_NAMES[0]);
  const terms = await reactionTerms(spec, (meaning) => {
    if (typeof meaning === 'number') return variable(names[meaning]);
    return TIME_NAMES.includes(meaning) ? binary('*', number(secondsInStep(spec)), time) : variable(meaning);
  });
  const { multiplier, independent } = terms[names.indexOf(name)];
  if (!multiplier && !independent) return undefined;
  const inCall = (term = number(0)): Expression => binary('*', number(secondsOf(spec)), term);
  return binary('+', binary('*', inCall(multiplier), variable(name)), inCall(independent));
}

/** The factor on the field's own value in what {@link reactionInCall} gave. */
export function multiplierIn(reaction: Expression): Expression {
  const [product] = operandsOf(reaction);
  return product ? operandsOf(product)[0] : reaction;
}

const variable = (name: string): Expression => ({ kind: 'variable', name });
const number = (value: number): Expression => ({ kind: 'number', value });
const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});
