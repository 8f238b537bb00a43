import { AXES, type Point } from '../../lattice/geometry.js';
import { MEDIUM } from '../../model/cell-types.js';
import { check, finite, type OptionRule } from '../../model/checks.js';
import { unknownName } from '../../model/names.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Cell } from '../../potts/cell.js';
import type { SolverHost } from '../kind.js';
import { initialValues } from '../shared/initial-values.js';
import { changeOwnValues, Coefficients, ownValuesOf, type OwnValues } from './coefficients.js';
import { NONE } from './faces.js';
import type { FiniteVolumeSolver } from './finite-volume-solver.js';
import { diffusivityFieldName, lengthsOf, secondsOf, type Diffusivity } from './settings.js';
import { facesOf, type FaceRule, type SiteRules } from './site-rules.js';
import { symbolOf } from './terms.js';

/** One face of a site. */
export type Surface = 'MinX' | 'MaxX' | 'MinY' | 'MaxY' | 'MinZ' | 'MaxZ';

/** A site, by its indices. */
type Site = Point | readonly [x: number, y: number, z?: number];

const NOT_NEGATIVE: OptionRule = ['a number, 0 or more', (value) => Number.isFinite(value) && (value as number) >= 0];
const POSITIVE: OptionRule = ['a number above 0', (value) => Number.isFinite(value) && (value as number) > 0];
const FORMULA: OptionRule = ['a formula, as a string', (value) => typeof value === 'string'];

declare module '../kind.js' {
  interface SolverObjects {
    /** Sets diffusivities, membranes and walls for single cells and sites. */
    readonly reactionDiffusionSolverFvm: ReactionDiffusionSolverFvm | null;
  }
}

/** The finite-volume solver's settings for single cells, sites and faces. All take effect in its next call. */
export class ReactionDiffusionSolverFvm {
  readonly #host: SolverHost;

  /** @internal */
  constructor(host: SolverHost) {
    this.#host = host;
  }

  /** Gives a field one diffusion constant everywhere. */
  useConstantDiffusivity(field: string, diffusivity: number): void {
    check('a diffusivity', diffusivity, NOT_NEGATIVE);
    this.#steer(field, ['diffusion'], diffusivity);
    this.#useDiffusivity(field, 'constant');
  }

  /** Has each cell use its own diffusivity, or else its type's. Medium gets the one that is given. */
  useConstantDiffusivityByType(field: string, inMedium: number): void {
    check('a diffusivity', inMedium, NOT_NEGATIVE);
    this.#steer(field, ['diffusionByType', MEDIUM], inMedium);
    this.#useDiffusivity(field, 'byType');
  }

  /** The same for cells, while each site of medium takes its diffusivity from the field `<name>Diff`. */
  useFieldDiffusivityInMedium(field: string): void {
    this.initDiffusivityField(field);
    this.#steer(field, ['diffusionByType', MEDIUM], undefined);
    this.#useDiffusivity(field, 'fieldInMedium');
  }

  /** Has every site take its diffusivity from the field `<name>Diff`. */
  useFieldDiffusivityEverywhere(field: string): void {
    this.initDiffusivityField(field);
    this.#useDiffusivity(field, 'fieldEverywhere');
  }

  /** Makes the field `<name>Diff`, with 0 everywhere, if there is none. */
  initDiffusivityField(field: string): void {
    this.#solver.context.scalarField(diffusivityFieldName(this.#spec(field)));
  }

  /** Sets one site of the field `<name>Diff`. */
  setDiffusivityFieldPtVal(field: string, at: Site, diffusivity: number): void {
    check('a diffusivity', diffusivity, NOT_NEGATIVE);
    this.#solver.context.scalarField(diffusivityFieldName(this.#spec(field))).put(this.#site(at), diffusivity);
  }

  /** The cell's own diffusivity, or else its type's. */
  getCellDiffusivityCoefficient(cell: Cell, field: string): number {
    return this.#coefficients(field).diffusivity(this.#cell(cell).typeId, ownValuesOf(cell, field));
  }

  /** Gives a cell its own diffusivity, or with no number its type's again. */
  setCellDiffusivityCoefficient(cell: Cell, field: string, diffusivity?: number): void {
    if (diffusivity !== undefined) check('a diffusivity', diffusivity, NOT_NEGATIVE);
    changeOwnValues(this.#cell(cell), this.#spec(field).name, { diffusivity });
  }

  /** Gives every cell its type's diffusivity again, in one field or in all. */
  setCellDiffusivityCoefficients(field?: string): void {
    this.#reset(field, { diffusivity: undefined });
  }

  /** Turns a field's membranes on or off, and drops what scripts have set for its faces and sites. */
  usePermeableSurfaces(field: string, activate = true): void {
    this.#rules(field).clear();
    this.#steer(field, ['membranes'], Boolean(activate));
  }

  /** Turns a field's membranes off likewise. With a site, it frees that site and makes all of its faces diffusive. */
  useDiffusiveSurfaces(field: string, at?: Site): void {
    if (at === undefined) return this.usePermeableSurfaces(field, false);
    facesOf(this.#host.tissue.grid).forEach((_, face) => this.#setRule(field, face, at, 'diffusive'));
  }

  /** Makes one face a membrane whenever it lies between two cells, or a cell and medium. On a wall it closes the face. */
  usePermeableSurface(field: string, surface: Surface, at: Site): void {
    this.#setRule(field, this.#face(surface), at, 'permeable');
  }

  /** Lets the field diffuse over one face. On a wall it closes the face. */
  useDiffusiveSurface(field: string, surface: Surface, at: Site): void {
    this.#setRule(field, this.#face(surface), at, 'diffusive');
  }

  /**
   * The permeability between a cell and the id of a type, and the cell's bias towards it. Between two cells, of which
   * `null` is medium, the other's bias follows.
   */
  getPermeableCoefficients(cell: Cell | null, other: Cell | null | number, field: string): number[] {
    const coefficients = this.#coefficients(field);
    const [type, own] = [cell === null ? 0 : this.#cell(cell).typeId, ownValuesOf(cell, field)];
    if (typeof other === 'number') {
      const otherType = this.#host.tissue.checkedType(other);
      return [coefficients.permeability(type, otherType, own), coefficients.bias(type, otherType, own)];
    }
    const [otherType, others] = [other === null ? 0 : this.#cell(other).typeId, ownValuesOf(other, field)];
    return [
      coefficients.permeability(type, otherType, own, others),
      coefficients.bias(type, otherType, own),
      coefficients.bias(otherType, type, others),
    ];
  }

  /** Gives a cell its own permeability towards a type, or with no number its type's again. */
  setCellPermeationCoefficient(cell: Cell, otherType: number, field: string, permeability?: number): void {
    this.#setTowards('permeability', cell, otherType, field, permeability);
  }

  /** Gives a cell its own factor on what leaves it for a type, or with no number its type's again. */
  setCellPermeableBiasCoefficient(cell: Cell, otherType: number, field: string, bias?: number): void {
    this.#setTowards('bias', cell, otherType, field, bias);
  }

  /** Gives every cell its type's permeabilities again, in one field or in all. */
  setCellPermeationCoefficients(field?: string): void {
    this.#reset(field, { permeability: undefined });
  }

  /** The same for the biases. */
  setCellPermeableBiasCoefficients(field?: string): void {
    this.#reset(field, { bias: undefined });
  }

  /** Both of these, in all fields. */
  setCellPermeableCoefficients(): void {
    this.#reset(undefined, { permeability: undefined, bias: undefined });
  }

  /** What `setCellOutwardFlux` has set, or 0. */
  getCellOutwardFlux(cell: Cell, field: string): number {
    return ownValuesOf(this.#cell(cell), this.#spec(field).name)?.outwardFlux ?? 0;
  }

  /** Has a cell pump `diffusivity × slope` out through each unit of its surface, on top of what crosses it anyway. */
  setCellOutwardFlux(cell: Cell, field: string, slope: number): void {
    changeOwnValues(this.#cell(cell), this.#spec(field).name, { outwardFlux: finite('the flux', slope) });
  }

  /** Has a site see a fixed value on one of its faces. */
  useFixedConcentration(field: string, surface: Surface, value: number, at: Site): void {
    this.#setRule(field, this.#face(surface), at, { value: finite('the concentration', value) });
  }

  /** Has a site lose `diffusivity × slope` through each unit of one of its faces. */
  useFixedFluxSurface(field: string, surface: Surface, slope: number, at: Site): void {
    this.#setRule(field, this.#face(surface), at, { derivative: finite('the flux', slope) });
  }

  /** Keeps a site at a value. */
  useFixedFVConcentration(field: string, value: number, at: Site): void {
    check('a concentration', value, NOT_NEGATIVE);
    this.#rules(field).held.set(this.#site(at), value);
  }

  /** A field's value at a site. */
  getConcentrationFieldPtVal(field: string, at: Site): number {
    return this.#solver.context.fields[this.#index(field)].values[this.#site(at)];
  }

  /** Sets it. */
  setConcentrationFieldPtVal(field: string, at: Site, value: number): void {
    const values = this.#solver.context.fields[this.#index(field)];
    values.put(this.#site(at), values.checkedValue(value));
  }

  /** Sets all of a field's values from a formula, as its initial values are. Await it. */
  async initializeFieldUsingEquation(field: string, formula: string): Promise<void> {
    check('the equation', formula, FORMULA);
    const { context } = this.#solver;
    const values = context.fields[this.#index(field)];
    (await initialValues([{ name: field, initial: formula }], { ...context, fields: [values] }))();
    values.rounding.edited = true;
  }

  /** Replaces a field's `<ExpressionMult>` terms. */
  setFieldExpressionMultiplier(field: string, formula: string): void {
    check('the multiplier', formula, FORMULA);
    this.#steer(field, ['reaction', 'multiplier'], [formula]);
  }

  /** Replaces its `<ExpressionIndep>` terms. */
  setFieldExpressionIndependent(field: string, formula: string): void {
    check('the independent term', formula, FORMULA);
    this.#steer(field, ['reaction', 'independent'], [formula]);
  }

  /** The same as `setFieldExpressionMultiplier`, which needs no loading after it. */
  loadFieldExpressionMultiplier(field: string, formula?: string): void {
    if (formula === undefined) this.#index(field);
    else this.setFieldExpressionMultiplier(field, formula);
  }

  /** The same as `setFieldExpressionIndependent`. */
  loadFieldExpressionIndependent(field: string, formula?: string): void {
    if (formula === undefined) this.#index(field);
    else this.setFieldExpressionIndependent(field, formula);
  }

  /** What formulas call a field, beside its name. */
  getFieldSymbol(field: string): string {
    return symbolOf(this.#spec(field));
  }

  /** The size of a site along x, y and z. */
  getLengths(): number[] {
    return AXES.map((axis) => lengthsOf(this.#host.spec())[axis]);
  }

  /** One of those, by its index. */
  getLength(axis: 0 | 1 | 2): number {
    check('the axis', axis, ['0, 1 or 2', (value) => value === 0 || value === 1 || value === 2]);
    return this.getLengths()[axis];
  }

  /** Sets the size of a site. */
  setLengths(x: number, y = x, z = x): void {
    const lengths = Object.entries({ deltaX: x, deltaY: y, deltaZ: z });
    for (const [, length] of lengths) check('a length', length, POSITIVE);
    for (const [key, length] of lengths) this.#host.change([key], length);
  }

  /** The site in which a place lies, given in those lengths. */
  getLatticePointFromPhys(place: readonly [x: number, y: number, z: number]): Point {
    const [x, y, z] = this.getLengths().map((length, axis) => Math.trunc(finite('a coordinate', place[axis]) / length));
    return { x, y, z };
  }

  /** The seconds that a call covers. */
  getTimeStep(): number {
    return secondsOf(this.#host.spec());
  }

  /** The seconds that the last substep covered. */
  getIntegrationTimeStep(): number {
    return this.#solver.substep;
  }

  /** The seconds that all calls so far have covered. Formulas read it as `t`. */
  getPhysicalTime(): number {
    return this.#solver.time;
  }

  /** The unit in which the model gives its time step. */
  getUnitsTime(): string {
    return this.#host.spec().timeUnit ?? 's';
  }

  /** There is nothing to do: the compensator takes its totals just before each sweep. */
  updateFluctuationCompensator(): void {}

  get #solver(): FiniteVolumeSolver {
    return this.#host.running() as FiniteVolumeSolver;
  }

  #index(field: string): number {
    const { solver, fields } = this.#host.spec();
    const names = fields.map(({ name }) => name);
    if (!names.includes(field)) throw new RangeError(unknownName(`field of ${solver}`, String(field), names));
    return names.indexOf(field);
  }

  #spec(field: string): FieldSpec {
    return this.#host.spec().fields[this.#index(field)];
  }

  #rules(field: string): SiteRules {
    return this.#solver.volumes[this.#index(field)].rules;
  }

  #coefficients(field: string): Coefficients {
    return new Coefficients(this.#spec(field), this.#host.tissue.cellTypes);
  }

  #cell(cell: Cell): Cell {
    return this.#host.tissue.checkedCell(cell);
  }

  #site(at: Site): number {
    check('a site', at, ['[x, y, z] or { x, y, z }', (value) => typeof value === 'object' && value !== null]);
    const [x, y, z = 0] = 'x' in at ? [at.x, at.y, at.z] : at;
    return this.#host.tissue.grid.checkedSite(x, y, z);
  }

  #face(surface: Surface): number {
    const names = facesOf(this.#host.tissue.grid).map(
      ({ axis, end }) => (end === 'min' ? 'Min' : 'Max') + axis.toUpperCase(),
    );
    if (!names.includes(surface)) throw new RangeError(unknownName('surface', String(surface), names));
    return names.indexOf(surface);
  }

  #steer(field: string, path: readonly string[], value: unknown): void {
    this.#host.change(['fields', this.#index(field), ...path], value);
  }

  #useDiffusivity(field: string, diffusivity: Diffusivity): void {
    this.#steer(field, ['diffusivity'], diffusivity);
  }

  #setRule(field: string, face: number, at: Site, rule: FaceRule): void {
    const [{ table, rules }, site] = [this.#solver.volumes[this.#index(field)], this.#site(at)];
    rules.held.delete(site);
    rules.setRule(site, face, rule);
    // What crosses a face must be the same seen from both of its sites.
    const neighbour = table.faces.neighbourOf(site, this.#host.tissue.grid.position(site), face);
    if (typeof rule === 'object' || neighbour === NONE || typeof rules.ruleAt(neighbour, face ^ 1) === 'object') return;
    rules.setRule(neighbour, face ^ 1, rule);
  }

  #setTowards(key: 'permeability' | 'bias', cell: Cell, otherType: number, field: string, value?: number): void {
    if (value !== undefined) check(`a ${key}`, value, NOT_NEGATIVE);
    const { name } = this.#spec(field);
    const before = ownValuesOf(this.#cell(cell), name)?.[key];
    this.#host.tissue.checkedType(otherType);
    if (before?.[otherType] === value) return;
    changeOwnValues(cell, name, { [key]: { ...before, [otherType]: value } });
  }

  #reset(field: string | undefined, changes: OwnValues): void {
    for (const { name } of field === undefined ? this.#host.spec().fields : [this.#spec(field)]) {
      for (const cell of this.#host.tissue.cells) if (ownValuesOf(cell, name)) changeOwnValues(cell, name, changes);
    }
  }
}
