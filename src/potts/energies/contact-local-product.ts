import { check, finite } from '../../model/checks.js';
import { shown } from '../../model/words.js';
import { choice, name, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { pair, text } from '../../settings/shape.js';
import { child, eachPair, group, requiredChild, toggle } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { valueByPair } from './shared/by-type.js';
import { compileFormula } from './shared/formula.js';
import { CONTACT_RANGE, inOneCluster, pairChange } from './shared/pairs.js';

const FUNCTIONS = {
  linear: (a: number, b: number): number => a * b,
  quadratic: (a: number, b: number): number => a * a * b * b,
  min: (a: number, b: number): number => Math.min(a, b),
};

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

async function create(spec: ContactLocalProductSpec, { tissue }: EnergyContext): Promise<Energy> {
  const { offset = 0, custom, ownMedium } = spec;
  const specificity = valueByPair(spec.pairs, tissue.cellTypes);
  const combine = custom
    ? await compileFormula(custom.formula, custom.variables)
    : FUNCTIONS[spec.function ?? 'linear'];
  const binding = (a: Cell | null, b: Cell | null): number => {
    if (a !== null && b !== null) return specificity(a, b) * combine(LEVELS.of(a)[0], LEVELS.of(b)[0]);
    return ownMedium ? LEVELS.of((a ?? b)!)[1] : specificity(a, b);
  };
  return { change: pairChange(tissue, spec, (a, b) => (inOneCluster(a, b) ? 0 : offset - binding(a, b))) };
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
