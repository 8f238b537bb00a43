import type { Field } from '../lattice/field.js';
import type { VectorField } from '../lattice/vector-field.js';
import { check, NAME } from '../model/checks.js';
import { unknownName } from '../model/names.js';
import type { Cell } from '../potts/cell.js';
import type { Tissue } from '../potts/tissue.js';
import { addName, namespace } from './missing-members.js';

/** A value for each cell. */
export interface CellValues {
  set(cell: Cell, value: unknown): void;
  clear(): void;
  entries(): [Cell, unknown][];
}

/** What the engine needs of each kind of field. Its user makes the fields, and may give them more. */
export interface FieldKinds {
  scalar: Field;
  vector: VectorField;
  cellScalar: CellValues;
  cellVector: CellValues;
}
export type FieldKind = keyof FieldKinds;
export type AnyField<Kinds extends FieldKinds = FieldKinds> =
  Kinds['scalar'] | Kinds['vector'] | Kinds['cellScalar'] | Kinds['cellVector'];

/** Every field of a simulation, the model's and the scripts', under one set of names. */
export class Fields<Kinds extends FieldKinds = FieldKinds> {
  readonly all = new Map<string, { readonly kind: FieldKind; readonly field: AnyField<Kinds> }>();
  /** Those with a number at each site. */
  readonly scalars = new Map<string, Kinds['scalar']>();
  /** What scripts see as `field`. */
  readonly byName = namespace<AnyField<Kinds>>('field', []);
  readonly byKind = {
    scalar: namespace<Kinds['scalar']>('field', []),
    vector: namespace<Kinds['vector']>('vector field', []),
    cellScalar: namespace<Kinds['cellScalar']>('cell-level field', []),
    cellVector: namespace<Kinds['cellVector']>('cell-level vector field', []),
  };
  /** The cell attribute from which each tracking field is refilled. */
  readonly tracked = new Map<string, string>();

  constructor(
    private readonly tissue: Tissue,
    private readonly make: (kind: FieldKind, name: string) => AnyField<Kinds>,
  ) {}

  /** The field of this name, made if there is none. */
  ensure<Kind extends FieldKind>(kind: Kind, name: string): Kinds[Kind] {
    check('the name of a field', name, NAME);
    if (!this.all.has(name)) {
      const field = this.make(kind, name);
      this.all.set(name, { kind, field });
      if (kind === 'scalar') this.scalars.set(name, field as Kinds['scalar']);
      for (const names of [this.byName, this.byKind[kind]]) addName<AnyField>(names, name, field);
    }
    const found = this.all.get(name)!;
    if (found.kind !== kind) throw new RangeError(`there is a field ${name} of another kind; choose another name`);
    return found.field as Kinds[Kind];
  }

  scalar(name: string): Kinds['scalar'] {
    const field = this.scalars.get(name);
    if (!field) throw new RangeError(unknownName('field', String(name), [...this.scalars.keys()]));
    return field;
  }

  refillTracked(): void {
    for (const [name, attribute] of this.tracked) {
      const field = this.all.get(name)!.field as CellValues;
      field.clear();
      for (const cell of this.tissue.cells) {
        const value = attributeOf(cell, attribute);
        if (value !== undefined) field.set(cell, typeof value === 'boolean' ? Number(value) : value);
      }
    }
  }
}

function attributeOf(cell: Cell, attribute: string): unknown {
  if (Object.hasOwn(cell.dict, attribute)) return cell.dict[attribute];
  return attribute in cell ? cell[attribute as keyof Cell] : undefined;
}
