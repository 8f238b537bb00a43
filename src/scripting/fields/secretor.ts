import { finite } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import type { Tissue } from '../../potts/tissue.js';
import { refusePythonSpellings } from '../steppables/python-spellings.js';
import type { ChemicalField } from './chemical-field.js';
import { atBoundary, atCentre, inside, onContact, outside, outsideOnContact, type Sites } from './secretion-sites.js';

/** What a counting form of secretion or uptake did. */
export class SecretionResult {
  /** @internal */
  constructor(
    /** The net change of the field's total: negative for uptake. */
    readonly totAmount: number,
  ) {}
}

refusePythonSpellings(SecretionResult, ['tot_amount']);

/** The ids of cell types, as in `[cellType.Medium]`. */
type Types = readonly number[];

/**
 * Secretes into one field and takes up from it, at once. Amounts are for each site. Uptake takes
 * `min(max, relative * concentration)`, and `types` are type ids, 0 for medium.
 *
 * @example
 * ```ts
 * const secretor = sim.getFieldSecretor('FGF');
 * for (const cell of sim.cellList) secretor.secreteInsideCell(cell, 0.1);
 * ```
 */
export class Secretor {
  /** The field that it changes. */
  readonly field: ChemicalField;

  /** @internal */
  constructor(field: ChemicalField) {
    this.field = field;
  }

  /** Adds `amount` at each of the cell's sites. */
  secreteInsideCell(cell: Cell, amount: number): boolean {
    return Boolean(this.secreteInsideCellTotalCount(cell, amount));
  }

  /** Adds `amount` at each of the cell's sites, and counts the change. */
  secreteInsideCellTotalCount(cell: Cell, amount: number): SecretionResult {
    return this.#secrete(inside, cell, amount);
  }

  /** Adds `amount` at the cell's sites that touch another owner. */
  secreteInsideCellAtBoundary(cell: Cell, amount: number): boolean {
    return Boolean(this.secreteInsideCellAtBoundaryTotalCount(cell, amount));
  }

  /** Adds `amount` at the cell's sites that touch another owner, and counts the change. */
  secreteInsideCellAtBoundaryTotalCount(cell: Cell, amount: number): SecretionResult {
    return this.#secrete(atBoundary, cell, amount);
  }

  /** Adds `amount` at the cell's sites that touch another owner of one of these types. */
  secreteInsideCellAtBoundaryOnContactWith(cell: Cell, amount: number, types: Types): boolean {
    return Boolean(this.secreteInsideCellAtBoundaryOnContactWithTotalCount(cell, amount, types));
  }

  /** Adds `amount` at the cell's sites that touch another owner of one of these types, and counts the change. */
  secreteInsideCellAtBoundaryOnContactWithTotalCount(cell: Cell, amount: number, types: Types): SecretionResult {
    return this.#secrete(onContact(types), cell, amount);
  }

  /** Adds `amount` at the sites that touch the cell from outside. */
  secreteOutsideCellAtBoundary(cell: Cell, amount: number): boolean {
    return Boolean(this.secreteOutsideCellAtBoundaryTotalCount(cell, amount));
  }

  /** Adds `amount` at the sites that touch the cell from outside, and counts the change. */
  secreteOutsideCellAtBoundaryTotalCount(cell: Cell, amount: number): SecretionResult {
    return this.#secrete(outside, cell, amount);
  }

  /** Adds `amount` at the sites of these types that touch the cell from outside. */
  secreteOutsideCellAtBoundaryOnContactWith(cell: Cell, amount: number, types: Types): boolean {
    return Boolean(this.secreteOutsideCellAtBoundaryOnContactWithTotalCount(cell, amount, types));
  }

  /** Adds `amount` at the sites of these types that touch the cell from outside, and counts the change. */
  secreteOutsideCellAtBoundaryOnContactWithTotalCount(cell: Cell, amount: number, types: Types): SecretionResult {
    return this.#secrete(outsideOnContact(types), cell, amount);
  }

  /** Adds `amount` at the site at the cell's centre of mass, whoever owns it. */
  secreteInsideCellAtCOM(cell: Cell, amount: number): boolean {
    return Boolean(this.secreteInsideCellAtCOMTotalCount(cell, amount));
  }

  /** Adds `amount` at the site at the cell's centre of mass, whoever owns it, and counts the change. */
  secreteInsideCellAtCOMTotalCount(cell: Cell, amount: number): SecretionResult {
    return this.#secrete(atCentre, cell, amount);
  }

  /** Takes up at each of the cell's sites. */
  uptakeInsideCell(cell: Cell, max: number, relative: number): boolean {
    return Boolean(this.uptakeInsideCellTotalCount(cell, max, relative));
  }

  /** Takes up at each of the cell's sites, and counts the change. */
  uptakeInsideCellTotalCount(cell: Cell, max: number, relative: number): SecretionResult {
    return this.#uptake(inside, cell, max, relative);
  }

  /** Takes up at the cell's sites that touch another owner. */
  uptakeInsideCellAtBoundary(cell: Cell, max: number, relative: number): boolean {
    return Boolean(this.uptakeInsideCellAtBoundaryTotalCount(cell, max, relative));
  }

  /** Takes up at the cell's sites that touch another owner, and counts the change. */
  uptakeInsideCellAtBoundaryTotalCount(cell: Cell, max: number, relative: number): SecretionResult {
    return this.#uptake(atBoundary, cell, max, relative);
  }

  /** Takes up at the cell's sites that touch another owner of one of these types. */
  uptakeInsideCellAtBoundaryOnContactWith(cell: Cell, max: number, relative: number, types: Types): boolean {
    return Boolean(this.uptakeInsideCellAtBoundaryOnContactWithTotalCount(cell, max, relative, types));
  }

  /** Takes up at the cell's sites that touch another owner of one of these types, and counts the change. */
  uptakeInsideCellAtBoundaryOnContactWithTotalCount(
    cell: Cell,
    max: number,
    relative: number,
    types: Types,
  ): SecretionResult {
    return this.#uptake(onContact(types), cell, max, relative);
  }

  /** Takes up at the sites that touch the cell from outside. */
  uptakeOutsideCellAtBoundary(cell: Cell, max: number, relative: number): boolean {
    return Boolean(this.uptakeOutsideCellAtBoundaryTotalCount(cell, max, relative));
  }

  /** Takes up at the sites that touch the cell from outside, and counts the change. */
  uptakeOutsideCellAtBoundaryTotalCount(cell: Cell, max: number, relative: number): SecretionResult {
    return this.#uptake(outside, cell, max, relative);
  }

  /** Takes up at the sites of these types that touch the cell from outside. */
  uptakeOutsideCellAtBoundaryOnContactWith(cell: Cell, max: number, relative: number, types: Types): boolean {
    return Boolean(this.uptakeOutsideCellAtBoundaryOnContactWithTotalCount(cell, max, relative, types));
  }

  /** Takes up at the sites of these types that touch the cell from outside, and counts the change. */
  uptakeOutsideCellAtBoundaryOnContactWithTotalCount(
    cell: Cell,
    max: number,
    relative: number,
    types: Types,
  ): SecretionResult {
    return this.#uptake(outsideOnContact(types), cell, max, relative);
  }

  /** Takes up at the site at the cell's centre of mass, whoever owns it. */
  uptakeInsideCellAtCOM(cell: Cell, max: number, relative: number): boolean {
    return Boolean(this.uptakeInsideCellAtCOMTotalCount(cell, max, relative));
  }

  /** Takes up at the site at the cell's centre of mass, whoever owns it, and counts the change. */
  uptakeInsideCellAtCOMTotalCount(cell: Cell, max: number, relative: number): SecretionResult {
    return this.#uptake(atCentre, cell, max, relative);
  }

  /** Sets each of the cell's sites to a value. */
  secreteInsideCellConstantConcentration(cell: Cell, value: number): boolean {
    return Boolean(this.secreteInsideCellConstantConcentrationTotalAmount(cell, value));
  }

  /** Sets each of the cell's sites to a value, and counts the change. */
  secreteInsideCellConstantConcentrationTotalAmount(cell: Cell, value: number): SecretionResult {
    const { values } = this.field;
    this.field.checkedValue(value);
    const before = this.amountSeenByCell(cell);
    for (const site of this.#tissue.sitesOf(cell)) values[site] = value;
    this.field.rounding.edited = true;
    return new SecretionResult(value * cell.volume - before);
  }

  /** The sum of the field over the cell's sites. */
  amountSeenByCell(cell: Cell): number {
    const { values } = this.field;
    return this.#sites(inside, cell).reduce((sum, site) => sum + values[site], 0);
  }

  /** The sum of the field over the lattice. */
  totalFieldIntegral(): number {
    return this.field.total();
  }

  get #tissue(): Tissue {
    return this.field.world.tissue;
  }

  #sites(sites: Sites, cell: Cell): Int32Array {
    return sites(this.#tissue, this.#tissue.checkedCell(cell));
  }

  #secrete(where: Sites, cell: Cell, amount: number): SecretionResult {
    const { field } = this;
    field.checkedValue(amount);
    const sites = this.#sites(where, cell);
    for (const site of sites) field.put(site, field.values[site] + amount);
    return new SecretionResult(amount * sites.length);
  }

  #uptake(where: Sites, cell: Cell, max: number, relative: number): SecretionResult {
    const { field } = this;
    if (max !== Infinity) finite('the largest uptake', max);
    finite('the relative uptake', relative);
    let change = 0;
    for (const site of this.#sites(where, cell)) {
      const value = field.values[site];
      const taken = Math.min(max, relative * value);
      field.put(site, value - taken);
      change -= taken;
    }
    return new SecretionResult(change);
  }
}
