import { int, op, type Code } from '../../numerics/wasm/instructions.js';

/** An array in the arena. With a `base`, it lies so many bytes beyond that address. */
export interface Table {
  readonly byteOffset: number;
  readonly BYTES_PER_ELEMENT: number;
  readonly base?: Code;
}

const LOADS: Readonly<Record<number, string>> = { 1: 'i32.load8_u', 2: 'i32.load16_u', 4: 'i32.load', 8: 'f64.load' };

const STORES: Readonly<Record<number, string>> = { 1: 'i32.store8', 2: 'i32.store16', 4: 'i32.store', 8: 'f64.store' };

/** `table[index + beyond]`, where `beyond` costs nothing. */
export function entry(table: Table, index: Code, beyond = 0): Code {
  return op(LOADS[table.BYTES_PER_ELEMENT], ...address(table, index, beyond));
}

/** `table[0]`, which is how the kernel shares a counter with JavaScript. */
export function firstEntry(table: Table): Code {
  return entry(table, int(0));
}

/** `table[index + beyond] = value`. */
export function setEntry(table: Table, index: Code, value: Code, beyond = 0): Code {
  return op(STORES[table.BYTES_PER_ELEMENT], ...address(table, index, beyond), value);
}

/** The immediate and the operand with which a load or a store reaches `table[index + beyond]`. */
export function address({ byteOffset, BYTES_PER_ELEMENT: bytes, base }: Table, index: Code, beyond = 0): [Code, Code] {
  const place = op('i32.shl', index, int(Math.log2(bytes)));
  return [`offset=${byteOffset + beyond * bytes}`, base ? op('i32.add', base, place) : place];
}
