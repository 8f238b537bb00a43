// For energies that hold a size of each cell, such as its volume, to a target.

import type { Draft } from '../../../cc3dml/sourced.js';
import type { Tag } from '../../../cc3dml/tag.js';
import type { ByType } from '../../../model/cell-types.js';
import { real } from '../../../settings/scalars.js';
import { readBy, type Setting, type Settings, type ValuesOf } from '../../../settings/setting.js';
import { optional } from '../../../settings/shape.js';
import { eachType, group, requiredAttribute } from '../../../settings/tags.js';
import type { CellDatum } from '../../cell-settings.js';
import type { Cell, CellAttribute } from '../../cell.js';
import type { SweepMemory } from '../../memory/sweep-memory.js';
import { add, branch, mul, sub, type Value } from '../../staged/index.js';
import type { Tuning } from '../energy.js';
import type { Cautions } from '../kind.js';
import { tunableValues } from './by-type.js';
import { stagedFormula } from './formula.js';
import { givesValues, unread } from './own-values.js';

/** An energy of `lambda * (value - target)^2`. */
export interface Constraint {
  /** The value at which the energy is least. */
  target: number;
  /** How strongly a cell is held to the target. */
  lambda: number;
}

type Constraints = ValuesOf<ReturnType<typeof constraintSettings>>;

/** The attributes `Target<quantity>` and `Lambda<quantity>`. */
export function targetAndLambda(quantity: string): Settings<Constraint> {
  return { target: requiredAttribute(`Target${quantity}`, real), lambda: requiredAttribute(`Lambda${quantity}`, real) };
}

export function constraintSettings(quantity: string): {
  /** It wins over `all`. With neither, each cell's own target and lambda count. */
  byType: Setting<ByType<Constraint> | undefined>;
  /** One target and lambda for every cell. */
  all: Setting<Constraint | undefined>;
} {
  const entries = `${quantity}EnergyParameters`;
  return { byType: eachType(entries, group(targetAndLambda(quantity))), all: constraintForAll(quantity, entries) };
}

/** The children `Target<quantity>` and `Lambda<quantity>`, unless the plugin has one named in `overruledBy`. */
export function constraintForAll(quantity: string, ...overruledBy: string[]): Setting<Constraint | undefined> {
  return readBy(optional(group(targetAndLambda(quantity))), (plugin) => readForAll(plugin, quantity, overruledBy));
}

function readForAll(plugin: Tag, quantity: string, overruledBy: string[]): Draft<Constraint> | undefined {
  const [entry] = plugin.all(...overruledBy);
  const [target, lambda] = [`Target${quantity}`, `Lambda${quantity}`].map((name) => plugin.child(name));
  if (entry) return void [target, lambda].forEach((global) => global?.overruledBy(entry));
  if (target && lambda) return { target: target.value.number(), lambda: lambda.value.number() };
  target?.refuse(`<Target${quantity}> needs <Lambda${quantity}> beside it; add that`);
  lambda?.ignore(`has no effect without <Target${quantity}>, since each cell's own values then count; add that`);
  return undefined;
}

/** The change in one cell's term when its size grows by `step`. It is 0 for medium. */
export type ConstraintChange = (slot: Value, size: Value, step: Value) => Value;

/** With an `expression`, the model's own formula in `variables` for lambda, the size and the target replaces the square. */
export async function constraintChange(
  spec: Partial<Constraints> & { expression?: string },
  own: CellDatum<Constraint>,
  memory: SweepMemory,
  variables: readonly string[] = [],
): Promise<{ grow: ConstraintChange; tuning: Tuning }> {
  const { table: constraints, tuning } = tunableValues(spec, memory, {
    own,
    unlisted: { target: 0, lambda: 0 },
    numbersOf: ({ lambda, target }) => [lambda, target],
  });
  const term = spec.expression === undefined ? undefined : await stagedFormula(spec.expression, variables);
  const grow: ConstraintChange = (slot, size, step) => {
    const [lambda, target] = constraints.row(slot);
    if (term) return branch(slot, () => sub(term(lambda, add(size, step), target), term(lambda, size, target)));
    return mul(mul(lambda, step), add(step, mul(2, sub(size, target))));
  };
  return { grow, tuning };
}

/** The attribute 2 λ (size − target), from a cell's own constraint. */
export function strain(own: CellDatum<Constraint>, sizeOf: (cell: Cell) => number): CellAttribute<number> {
  return {
    get(cell, name, host) {
      const { lambda, target } = own.of(cell);
      if (lambda !== 0) return 2 * lambda * (sizeOf(cell) - target);
      host.note(name);
      return 0;
    },
  };
}

/** The cautions for `target<energy>`, `lambda<energy>` and the strain that follows from them. */
export function constraintCautions(energy: string, strain: string, spec: Constraints | undefined): Cautions {
  const cause = `it uses the cell's own lambda${energy}, not the ${energy} plugin's values`;
  return {
    ...unread(energy, `target${energy} and lambda${energy} have`, spec),
    [strain]:
      givesValues(spec ?? {}) &&
      `a cell's ${strain} is 0, as in CompuCell3D: ${cause}; leave the plugin empty, and set each cell's`,
  };
}
