import { get, i32, increase, loopWhile, set, type Code, type ValueType } from '../../wasm/instructions.js';

export const INDEX_BYTES = 4;

export function declare(type: ValueType, ...names: string[]): Record<string, ValueType> {
  return Object.fromEntries(names.map((name) => [name, type]));
}

/** Runs `body` as many times as the local `counter` says, and leaves that at 0. */
export function repeat(counter: string, ...body: Code[]): Code {
  return loopWhile(get(counter), ...body, increase(counter, -1));
}

export const advance = (pointer: string, by: string): Code => set(pointer, i32.add(get(pointer), get(by)));
export const retreat = (pointer: string, by: string): Code => set(pointer, i32.sub(get(pointer), get(by)));
