import { i32, int, op, type Code } from '../../numerics/wasm/instructions.js';
import { Emitter, realCode, Shifted, wholeCode, type Value } from './emitter.js';

export type Numbers = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

export interface NumbersType<Values extends Numbers> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

const ACCESS: Readonly<Record<string, readonly [load: string, store: string]>> = {
  Uint8Array: ['i32.load8_u', 'i32.store8'],
  Uint16Array: ['i32.load16_u', 'i32.store16'],
  Int32Array: ['i32.load', 'i32.store'],
  Float32Array: ['f32.load', 'f32.store'],
  Float64Array: ['f64.load', 'f64.store'],
};

/** An array in the arena, as rows of `width` numbers that staged code reads and writes. */
export class Table<Values extends Numbers = Numbers> {
  constructor(
    public values: Values,
    readonly width = 1,
    /** Holds the array's address, if another array may take its place. */
    protected readonly pointer?: Int32Array,
  ) {}

  at(row: Value, column: Value = 0): Value {
    const emitter = Emitter.current;
    if (!emitter) return this.values[(row as number) * this.width + (column as number)];
    const [name] = ACCESS[this.values.constructor.name];
    const load = op(name, ...this.address(row, column));
    if (name.startsWith('i32')) return emitter.share('i32', load, this);
    return emitter.share('f64', name.startsWith('f32') ? op('f64.promote_f32', load) : load, this);
  }

  /** All of a row. */
  row(row: Value): Value[] {
    const numbers = [];
    for (let column = 0; column < this.width; column++) numbers.push(this.at(row, column));
    return numbers;
  }

  set(row: Value, column: Value, value: Value): void {
    const emitter = Emitter.current;
    if (!emitter) return void (this.values[(row as number) * this.width + (column as number)] = value as number);
    const [, name] = ACCESS[this.values.constructor.name];
    emitter.add(op(name, ...this.address(row, column), name.startsWith('i32') ? wholeCode(value) : realCode(value)));
    emitter.forget(this);
  }

  moveTo(values: Values): void {
    this.values = values;
    this.pointer![0] = values.byteOffset;
  }

  /** The immediate and the operand of a load or a store. A constant column costs nothing. */
  address(row: Value, column: Value = 0): [offset: Code, pointer: Code] {
    const { values, width, pointer } = this;
    const bytes = values.BYTES_PER_ELEMENT;
    const share = (code: Code): Code => Emitter.current!.share('i32', code).code;
    const { base, shift } = row instanceof Shifted ? row : { base: row, shift: 0 };
    let place = share(i32.mul(wholeCode(base), int(width * bytes)));
    if (pointer) place = share(i32.add(share(op('i32.load', int(pointer.byteOffset))), place));
    const start = (pointer ? 0 : values.byteOffset) + shift * width * bytes;
    if (typeof column === 'number') return [`offset=${start + column * bytes}`, place];
    return [`offset=${start}`, i32.add(place, i32.mul(wholeCode(column), int(bytes)))];
  }
}

/** An array of a fixed table's size could take that one's place, and so change the next kernel's text. These sizes are odd. */
function roomFor(rows: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(rows, 64))) + 1;
}

/** A table whose number of rows follows the population. */
export class GrowingTable<Values extends Numbers> extends Table<Values> {
  private readonly views: Table[] = [];

  constructor(
    private readonly allocate: (length: number) => Values,
    private readonly Type: NumbersType<Values>,
    width: number,
    pointer: Int32Array,
  ) {
    super(new Type(pointer.buffer, 0, 0), width, pointer);
  }

  /** Makes room for so many rows. If that takes a new array, it is all zeros. */
  reserve(rows: number): Values {
    if (rows * this.width > this.values.length) {
      this.moveTo(this.allocate(roomFor(rows) * this.width));
      for (const view of this.views) view.values = this.bytesAs(view.values.constructor as NumbersType<Numbers>);
    }
    return this.values;
  }

  /** The same rows as numbers of another kind. No column may be used through both. */
  viewedAs<Other extends Numbers>(Type: NumbersType<Other>): Table<Other> {
    const view = new Table(
      this.bytesAs(Type),
      (this.width * this.Type.BYTES_PER_ELEMENT) / Type.BYTES_PER_ELEMENT,
      this.pointer,
    );
    this.views.push(view);
    return view;
  }

  private bytesAs<Other extends Numbers>(Type: NumbersType<Other>): Other {
    const { buffer, byteOffset, byteLength } = this.values;
    return new Type(buffer, byteOffset, byteLength / Type.BYTES_PER_ELEMENT);
  }
}
