import type { CellTypes } from '../../model/cell-types.js';
import { finite } from '../../model/checks.js';
import { CHEMOTAXIS_FORMULAS, type ChemotaxisFormula } from '../../model/energies.js';
import { unknownName } from '../../model/names.js';
import { shown } from '../../model/words.js';
import type { FieldResponse } from '../cell-settings.js';
import { guardAttributes } from '../guard-attributes.js';
import type { Tissue } from '../tissue.js';

/** One cell's own response to one field. It is tried before that of the cell's type. */
export class ChemotaxisData {
  readonly #response: FieldResponse;
  readonly #tissue: Tissue;

  /** @internal */
  constructor(response: FieldResponse, tissue: Tissue) {
    this.#response = response;
    this.#tissue = tissue;
  }

  /** The name of the formula in use. */
  get formulaName(): ChemotaxisFormula {
    return this.#response.formula;
  }

  /** The formula's one constant: its saturation, its log scale or its power. */
  get saturationCoef(): number {
    return this.#response.coefficient;
  }

  set saturationCoef(coefficient: number) {
    this.#response.coefficient = finite('a chemotaxis coefficient', coefficient);
  }

  /** The strength of the response. */
  getLambda(): number {
    return this.#response.lambda;
  }

  /** Positive climbs the gradient. */
  setLambda(lambda: number): void {
    this.#response.lambda = finite('a chemotaxis lambda', lambda);
  }

  /** Responds to c / (k + c). */
  setSaturationCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'SaturationChemotaxisFormula';
  }

  /** Responds to c / (k c + 1). */
  setSaturationLinearCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'SaturationLinearChemotaxisFormula';
  }

  /** Responds to c / (k + c₀), where c₀ is the value at the cell's centre. */
  setLogScaledCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'COMLogScaledChemotaxisFormula';
  }

  /** Picks any formula, and keeps the constant. The power formula starts from 1 if there is none. */
  setChemotaxisFormulaByName(name: ChemotaxisFormula): void {
    if (!CHEMOTAXIS_FORMULAS.includes(name)) {
      throw new RangeError(unknownName('chemotaxis formula', String(name), CHEMOTAXIS_FORMULAS));
    }
    this.#response.formula = name;
    if (name === 'PowerChemotaxisFormula') this.#response.coefficient ||= 1;
  }

  /** The ids of the types at whose interface the cell responds; empty for all. */
  getChemotactTowardsVectorTypes(): number[] {
    return [...this.#response.towards];
  }

  /** Responds only at an interface with the types of these ids. */
  assignChemotactTowardsVectorTypes(types: readonly number[]): void {
    if (!Array.isArray(types)) throw new TypeError(`${shown(types)} is not a list; give type ids, as in [0, 2]`);
    this.#response.towards = types.map((type) => this.#tissue.checkedType(type));
  }

  /** The same with names, as in `'Medium,Tumour'`. */
  initializeChemotactTowardsVectorTypes(names: string): void {
    this.#response.towards = typeIds(String(names), this.#tissue.cellTypes);
  }

  /** The same as {@link initializeChemotactTowardsVectorTypes}. */
  setChemotactTowards(names: string): void {
    this.initializeChemotactTowardsVectorTypes(names);
  }
}

guardAttributes(ChemotaxisData.prototype, 'chemotaxis record');

function typeIds(names: string, cellTypes: CellTypes): number[] {
  return names.split(',').flatMap((name) => (name.trim() === '' ? [] : cellTypes.idOf(name.trim())));
}
