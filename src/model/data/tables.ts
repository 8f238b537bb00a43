import type { Point } from '../../lattice/geometry.js';

/**
 * The bulk of a model: what its data files hold, in typed arrays. A table never changes, so every copy of a model
 * shares it. In the model it stands behind a *face*, a frozen object of the documented plain shape, whose rows are
 * spelt out only if someone looks at them. ficklab itself never does: it asks {@link tableBehind}.
 */
export type DataTable = SiteList | SiteGrid | BoxList;

/** What single precision and a table's columns can hold. */
export const LARGEST = { value: 3.4e38, whole: 2 ** 31 - 1 };

export interface SiteList {
  readonly kind: 'sites';
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly z: Int32Array;
  readonly value: Float64Array;
}

/** A value for every site, x fastest. */
export interface SiteGrid {
  readonly kind: 'grid';
  readonly dim: Point;
  readonly value: Float64Array;
}

export const BOUNDS = ['xLow', 'xHigh', 'yLow', 'yHigh', 'zLow', 'zHigh'] as const;
export const BOX_COLUMNS = ['cluster', 'label', 'type', ...BOUNDS] as const;
export type BoxColumn = (typeof BOX_COLUMNS)[number];

/** `type` holds indices into `typeNames`, and `cluster` is negative where none is given. */
export interface BoxList extends Readonly<Record<BoxColumn, Int32Array>> {
  readonly kind: 'boxes';
  readonly typeNames: readonly string[];
  /** The size of the label image whose runs along x the boxes are, if they came from one. */
  readonly dim?: Point;
}

const tables = new WeakMap<object, DataTable>();

export function tableBehind(part: unknown): DataTable | undefined {
  return tables.get(part as object);
}

/** A face with the given members. Those that are functions are called when they are first read. */
export function faceOf<Face extends object>(
  table: DataTable,
  members: { [Key in keyof Face]: Face[Key] | (() => Face[Key]) },
): Face {
  const face = {} as Face;
  for (const [key, member] of Object.entries<unknown>(members)) {
    let spelt: unknown;
    const get = (): unknown => (spelt ??= Object.freeze((member as () => unknown)()));
    Object.defineProperty(face, key, {
      enumerable: true,
      ...(typeof member === 'function' ? { get } : { value: member }),
    });
  }
  // A console would show only the word "Getter".
  Object.defineProperty(face, Symbol.for('nodejs.util.inspect.custom'), { value: () => ({ ...face }) });
  tables.set(face, table);
  return Object.freeze(face);
}

/** A column whose length is not known beforehand. */
export class GrowingColumn<Values extends Int32Array | Float64Array> {
  length = 0;
  private values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const full = this.values;
      this.values = new this.Type(2 * full.length);
      this.values.set(full);
    }
    this.values[this.length++] = value;
  }

  finish(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}
