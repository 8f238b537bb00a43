import { check, finite } from '../../model/checks.js';
import { shown } from '../../model/words.js';
import { choice, name, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { pair, text } from '../../settings/shape.js';
import { child, eachPair, group, requiredChild, toggle } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Owner } from '../move.js';
import { choose, min, mul, square, sub, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { pairTable } from './shared/by-type.js';
import { stagedFormula } from './shared/formula.js';
import { CONTACT_RANGE, pairChange } from './shared/pairs.js';

const FUNCTIONS = { linear: mul, quadratic: (a: Value, b: Value): Value => square(mul(a, b)), min };

const CUSTOM = group({
  /** Its names for the two cells' levels. */
  variables: readBy(pair(name), (custom) => custom.all('Variable').map(({ value }) => value.name()) as never),
  formula: requiredChild(
    'Expression',
    readBy(text, ({ value }) => value.with(value.text)),
  ),
});

const SETTINGS = {
  ...CONTACT_RANGE,
  /** K. Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('ContactSpecificity', { value: real }),
  /** Added to every contact energy. Default 0. */
  offset: child('EnergyOffset', real),
  /** f. Default `'linear'`, the product. */
  function: child('ContactFunctionType', choice('contact function', ['linear', 'quadratic', 'min'])),
  /** Replaces `function`. */
  custom: child('CustomFunction', CUSTOM),
  /** Towards medium, each cell's second level replaces K. */
  ownMedium: toggle('UseMediumLocal'),
};

/** Contact with J = offset − K f(N, N′), where N is each cell's own level of one cadherin; towards medium, offset − K. */
export interface ContactLocalProductSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ContactLocalProduct';
}

/** The levels towards cells and towards medium. */
const LEVELS = cellDatum('localProduct', () => [0, 0]);

async function create(spec: ContactLocalProductSpec, { memory }: EnergyContext): Promise<Energy> {
  const { offset = 0, custom, ownMedium } = spec;
  const specificity = pairTable(spec.pairs, memory);
  const levels = memory.perCell(2, (cell) => LEVELS.of(cell));
  const combine = custom ? await stagedFormula(custom.formula, custom.variables) : FUNCTIONS[spec.function ?? 'linear'];
  const binding = (a: Owner, b: Owner): Value => {
    const strength = specificity.at(a.type, b.type);
    const withMedium = ownMedium ? levels.at(choose(a.slot, a.slot, b.slot), 1) : strength;
    return choose(min(a.slot, b.slot), mul(strength, combine(levels.at(a.slot), levels.at(b.slot))), withMedium);
  };
  const change = pairChange(memory, spec, (a, b) =>
    choose(memory.inOneCluster(a.slot, b.slot), 0, sub(offset, binding(a, b))),
  );
  return { staged: { change } };
}

/** Each cell's two levels, both 0 at first: index 0 counts towards cells, and 1 towards medium with `<UseMediumLocal/>`. */
export class ContactLocalProductPlugin extends Plugin<ContactLocalProductSpec> {
  /** Sets one level. */
  setJVecValue(cell: Cell, index: number, value: number): void {
    this.levelsOf(cell)[checkedIndex(index)] = finite('a cadherin level', value);
  }

  /** One level. */
  getJVecValue(cell: Cell, index: number): number {
    return this.levelsOf(cell)[checkedIndex(index)];
  }

  /** The same as `setJVecValue`. */
  setCadherinConcentration(cell: Cell, index: number, value: number): void {
    this.setJVecValue(cell, index, value);
  }

  /** The same as `getJVecValue`. */
  getCadherinConcentration(cell: Cell, index: number): number {
    return this.getJVecValue(cell, index);
  }

  /** Sets both levels. One that is left out becomes 0. */
  setCadherinConcentrationVec(cell: Cell, values: readonly number[]): void {
    check("a cell's cadherin levels", values, [
      'one or two numbers',
      (given) => Array.isArray(given) && given.length <= 2,
    ]);
    const levels = [0, 1].map((i) => finite('a cadherin level', values[i] ?? 0));
    LEVELS.set(this.host.tissue.checkedCell(cell), levels);
  }

  /** A copy of both levels. */
  getCadherinConcentrationVec(cell: Cell): number[] {
    return [...this.levelsOf(cell)];
  }

  private levelsOf(cell: Cell): number[] {
    return LEVELS.of(this.host.tissue.checkedCell(cell));
  }
}

function checkedIndex(index: number): number {
  if (index === 0 || index === 1) return index;
  throw new RangeError(`a cell has no cadherin level ${shown(index)}; give 0 for cells, or 1 for medium`);
}

declare module './kind.js' {
  interface Plugins {
    /** Gives each cell its level of cadherin. */
    readonly contactLocalProductPlugin: ContactLocalProductPlugin | null;
  }
}

export const contactLocalProduct: EnergyKind<ContactLocalProductSpec> = {
  name: 'ContactLocalProduct',
  settings: SETTINGS,
  check({ custom, function: named }, _, report) {
    if (!custom) return;
    report.formula(['custom', 'formula'], custom.formula, custom.variables);
    if (named) report.unused('function', 'beside a custom function; remove one');
  },
  plugin: { name: 'contactLocalProductPlugin', Class: ContactLocalProductPlugin },
  create,
};
