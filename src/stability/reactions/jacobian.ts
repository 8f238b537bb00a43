import { compileExpression, type Evaluator } from '../../expression/evaluate.js';
import type { Expression } from '../../expression/tree.js';
import { AXES } from '../../lattice/geometry.js';
import type { State } from '../subject.js';
import { differentiate, mentions } from './derivative.js';
import { eigenvalueSolver, type EigenvalueSolver, type Matrix } from './eigenvalues.js';

/** The derivatives of a solver's reaction terms by its fields. */
export class Jacobian {
  /** Whether it is the same at every state, so that what it predicts holds for the whole run. */
  readonly linear: boolean;
  /** Whether it is also the same at every site. */
  readonly uniform: boolean;
  private readonly variables: string[];
  private readonly entries: Evaluator[];

  /** `terms` has one formula for each field, or nothing where a field does not react. */
  static async of(names: readonly string[], terms: readonly (Expression | undefined)[]): Promise<Jacobian> {
    const slopes: Expression[] = [];
    for (const term of terms) {
      for (const name of names) slopes.push(await differentiate(term ?? { kind: 'number', value: 0 }, name));
    }
    return new Jacobian(names, slopes, await eigenvalueSolver(names.length));
  }

  private constructor(
    private readonly names: readonly string[],
    slopes: readonly Expression[],
    readonly eigenvaluesOf: EigenvalueSolver,
  ) {
    // A field hides a coordinate of the same name, and the first of two equal names is the one that counts.
    this.variables = [...names, ...AXES, 'CellType'];
    const needsAny = (variables: readonly string[]): boolean =>
      slopes.some((slope) => variables.some((variable) => mentions(slope, variable)));
    this.linear = !needsAny(names);
    this.uniform = !needsAny(this.variables);
    this.entries = slopes.map((slope) => compileExpression(slope, this.variables));
  }

  /** Its values at the sites where it is most extreme: where each entry is least, and where it is greatest. */
  extremes(state: State | undefined): Matrix[] {
    const { entries } = this;
    const inputs = new Float64Array(this.variables.length);
    const values = new Float64Array(entries.length);
    const records = entries.flatMap((_, entry) =>
      [-1, 1].map((sign) => ({ entry, sign, best: -Infinity, values: new Float64Array(entries.length) })),
    );
    const visit = (): void => {
      for (let i = 0; i < entries.length; i++) {
        // A slope with no value, as that of sqrt at 0, says nothing about the states around it.
        const slope = entries[i](inputs);
        values[i] = Number.isFinite(slope) ? slope : 0;
      }
      for (const record of records) {
        if (record.sign * values[record.entry] <= record.best) continue;
        record.best = record.sign * values[record.entry];
        record.values.set(values);
      }
    };

    if (this.uniform) visit();
    else if (state) this.forEachSite(state, inputs, visit);
    else return [];
    const size = this.names.length;
    return records.map(({ values }) => this.names.map((_, row) => [...values.subarray(row * size, (row + 1) * size)]));
  }

  private forEachSite({ tissue, fields }: State, inputs: Float64Array, visit: () => void): void {
    const arrays = this.names.map((name) => fields.get(name)!.values);
    const count = arrays.length;
    tissue.grid.forEachSite((site, x, y, z) => {
      for (let i = 0; i < count; i++) inputs[i] = arrays[i][site];
      inputs[count] = x;
      inputs[count + 1] = y;
      inputs[count + 2] = z;
      inputs[count + 3] = tissue.types[site];
      visit();
    });
  }
}
