import { check, NAME } from '../model/checks.js';
import { unknownName } from '../model/names.js';
import type { Cell } from '../potts/cell.js';
import { addName, namespace } from './missing-members.js';
import type { World } from './world.js';
import { CellScalarField, CellVectorField } from '../scripting/fields/cell-level-field.js';
import { ChemicalField } from '../scripting/fields/chemical-field.js';
import { SiteVectorField } from '../scripting/fields/site-vector-field.js';

export interface FieldKinds {
  scalar: ChemicalField;
  vector: SiteVectorField;
  cellScalar: CellScalarField;
  cellVector: CellVectorField;
}
export type FieldKind = keyof FieldKinds;
export type AnyField = FieldKinds[FieldKind];

const MAKERS: { [Kind in FieldKind]: (name: string, world: World) => FieldKinds[Kind] } = {
  scalar: (name, world) => new ChemicalField(name, world),
  vector: (name, world) => new SiteVectorField(name, world),
  cellScalar: (name, world) => new CellScalarField(name, world),
  cellVector: (name, world) => new CellVectorField(name, world),
};

/** Every field of a simulation, the model's and the scripts', under one set of names. */
export class Fields {
  readonly all = new Map<string, { readonly kind: FieldKind; readonly field: AnyField }>();
  /** Those with a number at each site. */
  readonly scalars = new Map<string, ChemicalField>();
  /** What scripts see as `field`. */
  readonly byName = namespace<AnyField>('field', []);
  readonly byKind: { readonly [Kind in FieldKind]: Record<string, FieldKinds[Kind]> } = {
    scalar: namespace('field', []),
    vector: namespace('vector field', []),
    cellScalar: namespace('cell-level field', []),
    cellVector: namespace('cell-level vector field', []),
  };
  /** The cell attribute from which each tracking field is refilled. */
  readonly tracked = new Map<string, string>();

  constructor(private readonly world: World) {}

  /** The field of this name, made if there is none. */
  ensure<Kind extends FieldKind>(kind: Kind, name: string): FieldKinds[Kind] {
    check('the name of a field', name, NAME);
    if (!this.all.has(name)) {
      const field: AnyField = MAKERS[kind](name, this.world);
      this.all.set(name, { kind, field });
      if (field instanceof ChemicalField) this.scalars.set(name, field);
      for (const names of [this.byName, this.byKind[kind]]) addName<AnyField>(names, name, field);
    }
    const found = this.all.get(name)!;
    if (found.kind !== kind) throw new RangeError(`there is a field ${name} of another kind; choose another name`);
    return found.field as FieldKinds[Kind];
  }

  scalar(name: string): ChemicalField {
    const field = this.scalars.get(name);
    if (!field) throw new RangeError(unknownName('field', String(name), [...this.scalars.keys()]));
    return field;
  }

  refillTracked(): void {
    for (const [name, attribute] of this.tracked) {
      const field = this.ensure('cellScalar', name);
      field.clear();
      for (const cell of this.world.tissue.cells) {
        const value = attributeOf(cell, attribute);
        if (value !== undefined) field.set(cell, typeof value === 'boolean' ? Number(value) : (value as number));
      }
    }
  }
}

function attributeOf(cell: Cell, attribute: string): unknown {
  if (Object.hasOwn(cell.dict, attribute)) return cell.dict[attribute];
  return attribute in cell ? cell[attribute as keyof Cell] : undefined;
}
