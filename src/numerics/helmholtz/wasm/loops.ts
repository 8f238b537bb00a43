import { get, i32, set, type Code, type ValueType } from '../../wasm/instructions.js';

export const INDEX_BYTES = 4;

export function declare(type: ValueType, ...names: string[]): Record<string, ValueType> {
  return Object.fromEntries(names.map((name) => [name, type]));
}

export const advance = (pointer: string, by: string): Code => set(pointer, i32.add(get(pointer), get(by)));
export const retreat = (pointer: string, by: string): Code => set(pointer, i32.sub(get(pointer), get(by)));
