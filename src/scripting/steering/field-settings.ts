import { valueAt } from '../../engine/steering/model-changes.js';
import type { Steering } from '../../engine/steering/steering.js';
import { mentionsTime } from '../../expression/time.js';
import type { End } from '../../lattice/boundary.js';
import { extendedAxes, type Axis } from '../../lattice/geometry.js';
import { check, checkOptions, FINITE, isRecord, oneOf, type OptionRule } from '../../model/checks.js';
import type { ModelPath } from '../../model/diagnostics.js';
import { solvedFields } from '../../model/fields.js';
import { geometryOf } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import type { AxisBoundarySpec, FieldSpec, SolverSpec, Uptake, WallSpec } from '../../model/solvers.js';
import { boundariesOf, specOf } from '../../solvers/shared/boundaries.js';
import { solverOf } from '../../solvers/list.js';

/** A cell type's name or id. */
export type CellTypeKey = string | number;

const NOT_NEGATIVE: OptionRule = ['a number, 0 or more', (value) => Number.isFinite(value) && (value as number) >= 0];
const isAmount = (amount: unknown): boolean =>
  typeof amount === 'string' ? mentionsTime(amount) : Number.isFinite(amount);
const WALL: OptionRule = [
  '{ value: number } or { derivative: number }, or either with a formula in t',
  (wall) => isRecord(wall) && Object.keys(wall).length === 1 && isAmount(wall.value ?? wall.derivative),
];

/**
 * One solver field's settings. Each setter takes effect on the next step, and returns these settings.
 *
 * @example
 * ```ts
 * sim.steer('FGF').setDiffusion(0.5).setSecretion(0.1, 'Tumour');
 * await sim.run(5);
 * ```
 */
export class FieldSettings {
  /** The field's name. */
  readonly name: string;
  readonly #steering: Steering;
  readonly #path: ModelPath;

  /** @internal */
  constructor(steering: Steering, name: string) {
    const paths = new Map(solvedFields(steering.model).map(({ field, path }) => [field.name, path]));
    const path = paths.get(name);
    if (!path) throw new RangeError(unknownName('solver field', String(name), [...paths.keys()]));
    this.name = name;
    this.#steering = steering;
    this.#path = path;
  }

  /** The settings as they now are. */
  get spec(): Readonly<FieldSpec> {
    return valueAt(this.#steering.model, this.#path) as FieldSpec;
  }

  /** Sets the diffusion constant: the global one, or that within one cell type. */
  setDiffusion(constant: number, type?: CellTypeKey): this {
    check('a diffusion constant', constant, NOT_NEGATIVE);
    return this.#set(type === undefined ? ['diffusion'] : ['diffusionByType', this.#typeName(type)], constant);
  }

  /** Sets the decay constant: the global one, or that within one cell type. */
  setDecay(constant: number, type?: CellTypeKey): this {
    check('a decay constant', constant, FINITE);
    return this.#set(type === undefined ? ['decay'] : ['decayByType', this.#typeName(type)], constant);
  }

  /** Sets what each site of a cell type secretes in a step. With no type, it is set for every type and for medium. */
  setSecretion(rate: number, type?: CellTypeKey): this {
    check('a secretion rate', rate, FINITE);
    const names = type === undefined ? this.#steering.cellTypes.names : [this.#typeName(type)];
    for (const name of names) this.#set(['secretion', 'rate', name], rate);
    return this;
  }

  /** Sets what each site of a cell type takes up in a step. */
  setUptake(uptake: Uptake, type: CellTypeKey): this {
    checkOptions(uptake, { max: FINITE, relative: FINITE, michaelisMenten: FINITE });
    return this.#set(['secretion', 'uptake', this.#typeName(type)], { ...uptake });
  }

  /** Holds the sites of a cell type at a value, or with `null` lets them go. */
  setConstantConcentration(value: number | null, type: CellTypeKey): this {
    if (value !== null) check('a concentration', value, FINITE);
    return this.#set(['secretion', 'constantConcentration', this.#typeName(type)], value ?? undefined);
  }

  /** Sets what a site of one type secretes where it touches another cell of the other type. */
  setSecretionOnContact(rate: number, type: CellTypeKey, otherType: CellTypeKey): this {
    check('a secretion rate', rate, FINITE);
    const rule = { type: this.#typeName(type), with: this.#typeName(otherType), rate };
    const others = this.spec.secretion?.onContact?.filter((old) => old.type !== rule.type || old.with !== rule.with);
    return this.#set(['secretion', 'onContact'], [...(others ?? []), rule]);
  }

  /** Sets one wall, and leaves the others as they are. If the axis was periodic, its other end lets nothing through. */
  setWall(axis: Axis, end: End, wall: WallSpec): this {
    check('the end of an axis', end, ["'min' or 'max'", (value) => value === 'min' || value === 'max']);
    check('a wall', wall, WALL);
    const present = this.#spellOutBoundaries(axis);
    const walls = present === 'periodic' ? { min: { derivative: 0 }, max: { derivative: 0 } } : present;
    return this.#set(['boundaries', axis], { ...walls, [end]: { ...wall } });
  }

  /** Joins the two ends of an axis. */
  setPeriodic(axis: Axis): this {
    this.#spellOutBoundaries(axis);
    return this.#set(['boundaries', axis], 'periodic');
  }

  /** An axis left out of a field's boundaries is periodic, so before one is set the others must be written down. */
  #spellOutBoundaries(axis: Axis): AxisBoundarySpec {
    const { model } = this.#steering;
    const axes = extendedAxes(model.dim);
    check('the axis', axis, oneOf(axes));
    const kind = solverOf(valueAt(model, this.#path.slice(0, 2)) as SolverSpec);
    const present = kind.boundaries?.(this.spec, geometryOf(model)) ?? boundariesOf(this.spec, geometryOf(model));
    if (!this.spec.boundaries)
      this.#set(['boundaries'], Object.fromEntries(axes.map((one) => [one, specOf(present[one])])));
    return specOf(present[axis]);
  }

  #typeName(type: CellTypeKey): string {
    const { cellTypes } = this.#steering;
    const name = typeof type === 'number' ? cellTypes.nameOf(type) : type;
    if (name !== undefined && cellTypes.names.includes(name)) return name;
    throw new RangeError(unknownName('cell type', String(type), cellTypes.names));
  }

  #set(path: ModelPath, value: unknown): this {
    this.#steering.change([{ path: [...this.#path, ...path], value }]);
    return this;
  }
}
