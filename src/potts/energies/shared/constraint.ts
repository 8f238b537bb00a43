// For energies that hold a size of each cell, such as its volume, to a target.

import type { Draft } from '../../../cc3dml/sourced.js';
import type { Tag } from '../../../cc3dml/tag.js';
import type { ByType, CellTypes } from '../../../model/cell-types.js';
import { real } from '../../../settings/scalars.js';
import { readBy, type Setting, type Settings, type ValuesOf } from '../../../settings/setting.js';
import { optional } from '../../../settings/shape.js';
import { eachType, group, requiredAttribute } from '../../../settings/tags.js';
import type { CellDatum } from '../../cell-settings.js';
import type { Cell, CellAttribute } from '../../cell.js';
import type { Cautions } from '../kind.js';
import { modelValues } from './by-type.js';
import { compileFormula } from './formula.js';
import { givesValues, unread } from './own-values.js';

/** An energy of `lambda * (value - target)^2`. */
export interface Constraint {
  target: number;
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

export function modelConstraints(spec: Constraints, cellTypes: CellTypes): Constraint[] | null {
  // Copies all have one shape, which keeps the sweep's reads of them fast.
  return (
    modelValues(spec, cellTypes, { target: 0, lambda: 0 })?.map(({ target, lambda }) => ({ target, lambda })) ?? null
  );
}

/** The change in `lambda * (value - target)^2` when the value grows by `step`. */
export function constraintChange({ target, lambda }: Constraint, value: number, step: number): number {
  return lambda * step * (step + 2 * (value - target));
}

/** The same with a model's own formula, in variables for lambda, the value and the target, in place of the square. */
export async function formulaChange(text: string, variables: readonly string[]): Promise<typeof constraintChange> {
  const term = await compileFormula(text, variables);
  return ({ lambda, target }, value, step) => term(lambda, value + step, target) - term(lambda, value, target);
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
