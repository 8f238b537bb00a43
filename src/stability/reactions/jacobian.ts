import { compileTogether, countUses, type JointEvaluator } from '../../expression/shared-parts.js';
import type { Expression } from '../../expression/tree.js';
import type { Field } from '../../lattice/field.js';
import { SITE_VARIABLES, termVariables } from '../../model/fields.js';
import { spreadOfSites } from '../spread.js';
import type { State } from '../subject.js';
import { differentiate } from './derivative.js';
import { eigenvalueSolver, type EigenvalueSolver, type Matrix } from './eigenvalues.js';

const QUICK_SITES = 1024;

/** The derivatives of a solver's reaction terms by its fields. */
export class Jacobian {
  /** Whether it is the same at every state, so that what it predicts holds for the whole run. */
  readonly linear: boolean;
  /** Whether it is also the same at every site. */
  readonly uniform: boolean;
  private readonly variables: string[];
  private readonly evaluate: JointEvaluator;
  private readonly evaluateTerms: JointEvaluator;

  /** `terms` has one formula for each field, or nothing where a field does not react. */
  static async of(names: readonly string[], terms: readonly (Expression | undefined)[]): Promise<Jacobian> {
    const slopes: Expression[] = [];
    const rates = terms.map((term): Expression => term ?? { kind: 'number', value: 0 });
    for (const rate of rates) for (const name of names) slopes.push(await differentiate(rate, name));
    return new Jacobian(names, rates, slopes, await eigenvalueSolver(names.length));
  }

  private constructor(
    private readonly names: readonly string[],
    readonly terms: readonly Expression[],
    slopes: readonly Expression[],
    readonly eigenvaluesOf: EigenvalueSolver,
  ) {
    // A field hides a coordinate of the same name, and the first of two equal names is the one that counts.
    this.variables = termVariables(names);
    const nodes = [...countUses(slopes).keys()];
    const needsAny = (variables: readonly string[]): boolean =>
      nodes.some((node) => node.kind === 'variable' && variables.includes(node.name));
    this.linear = !needsAny(names);
    this.uniform = !needsAny(this.variables);
    this.evaluate = compileTogether(slopes, this.variables);
    this.evaluateTerms = compileTogether(terms, this.variables);
  }

  /**
   * Its values at the sites where it is most extreme: where each entry is least, and where it is greatest. A `quick`
   * search reads only an even spread of sites, and those where a field is at its least or its greatest. With a time `ahead`,
   * it reads the values that the terms alone would lead to in one update of that length.
   */
  extremes(state: State | undefined, quick: boolean, ahead = 0): Matrix[] {
    if (!this.uniform && !state) return [];
    const { evaluate, names } = this;
    const inputs = new Float64Array(this.variables.length);
    inputs.fill(state?.time ?? 0, names.length + SITE_VARIABLES.length);
    const slopes = new Float64Array(names.length ** 2);
    const [least, greatest] = [Infinity, -Infinity].map((start) =>
      Array.from(slopes, () => slopes.slice().fill(start)),
    );
    const rates = new Float64Array(names.length);
    const visit = (): void => {
      if (ahead > 0) {
        this.evaluateTerms(inputs, rates);
        for (let i = 0; i < rates.length; i++) inputs[i] += ahead * rates[i];
      }
      evaluate(inputs, slopes);
      // A slope with no value, as that of sqrt at 0, says nothing about the states around it.
      for (let i = 0; i < slopes.length; i++) if (!Number.isFinite(slopes[i])) slopes[i] = 0;
      for (let i = 0; i < slopes.length; i++) {
        if (slopes[i] < least[i][i]) least[i].set(slopes);
        if (slopes[i] > greatest[i][i]) greatest[i].set(slopes);
      }
    };

    if (this.uniform) visit();
    else this.forEachSite(state!, quick, inputs, visit);
    const size = names.length;
    return [...least, ...greatest].map((all) => names.map((_, row) => [...all.subarray(row * size, (row + 1) * size)]));
  }

  private forEachSite(state: State, quick: boolean, inputs: Float64Array, visit: () => void): void {
    const { tissue, fields } = state;
    const { grid, types } = tissue;
    const arrays = this.names.map((name) => fields.get(name)!.values);
    const count = arrays.length;
    const load = (site: number, x: number, y: number, z: number): void => {
      for (let i = 0; i < count; i++) inputs[i] = arrays[i][site];
      inputs[count] = x;
      inputs[count + 1] = y;
      inputs[count + 2] = z;
      inputs[count + 3] = types[site];
      visit();
    };
    if (!quick || grid.siteCount <= QUICK_SITES) return grid.forEachSite(load);
    for (const site of [
      ...spreadOfSites(grid, QUICK_SITES),
      ...this.names.flatMap((name) => extremeSites(state, fields.get(name)!)),
    ]) {
      const { x, y, z } = grid.position(site);
      load(site, x, y, z);
    }
  }
}

/** Where a field is first at its least, and at its greatest. Values that are all NaN have neither. */
function extremeSites(state: State, field: Field): number[] {
  const census = state.censusOf(field).filter(({ least, greatest }) => least <= greatest);
  if (census.length === 0) return [];
  const [{ leastAt }] = census.toSorted((a, b) => a.least - b.least || a.leastAt - b.leastAt);
  const [{ greatestAt }] = census.toSorted((a, b) => b.greatest - a.greatest || a.greatestAt - b.greatestAt);
  return [leastAt, greatestAt];
}
