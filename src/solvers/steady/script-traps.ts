import type { Field } from '../../lattice/field.js';
import { forEachRow, type Box } from '../../numerics/helmholtz/box.js';

type Trap = 'leftOver' | 'baseClass';

/** Watches a field whose sources a script writes into it, for the two mistakes that quietly give a wrong answer. */
export class ScriptTraps {
  private readonly solution: Float64Array;
  private solvedInThisStep = false;
  private readonly sprung = new Set<Trap>();

  constructor(
    private readonly field: Field,
    private readonly unknowns: Box,
    private readonly warn: (message: string) => void,
  ) {
    this.solution = new Float64Array(field.values.length);
  }

  beforeSolve(): void {
    if (this.sprung.has('leftOver')) return;
    const leftOver = this.countSites((now, solved) => now === solved && solved !== 0);
    if (leftOver === 0) return;
    this.report(
      'leftOver',
      `${leftOver} sites of field ${this.field.name} were not overwritten and still hold the last solution, which ` +
        '`scriptedSecretion` now reads as a sink; have a SecretionBasePy set every site in each step, to 0 ' +
        'where nothing is secreted',
    );
  }

  afterSolve(): void {
    this.solution.set(this.field.values);
    this.solvedInThisStep = true;
  }

  afterScripts(): void {
    if (
      this.solvedInThisStep &&
      !this.sprung.has('baseClass') &&
      this.countSites((now, solved) => now !== solved) > 0
    ) {
      this.report(
        'baseClass',
        `a steppable wrote to field ${this.field.name} after its solver had run, so the step ends with negated ` +
          'sources in place of the solution; extend SecretionBasePy, which runs before the solver, instead of ' +
          'SteppableBasePy',
      );
    }
    this.solvedInThisStep = false;
  }

  private report(trap: Trap, message: string): void {
    this.sprung.add(trap);
    this.warn(`${message}; or drop \`scriptedSecretion\` and set this.source.${this.field.name}[x, y, z] to the rate`);
  }

  private countSites(matches: (now: number, solved: number) => boolean): number {
    const { solution, unknowns } = this;
    const { values } = this.field;
    let count = 0;
    forEachRow(unknowns, (start) => {
      for (let site = start; site < start + unknowns.counts[0]; site++) {
        if (matches(values[site], solution[site])) count++;
      }
    });
    return count;
  }
}
