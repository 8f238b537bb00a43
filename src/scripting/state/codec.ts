import { DevalueError, parse, stringify } from 'devalue';

const ARRAY_TYPES = { Uint8Array, Int8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };
type ArrayName = keyof typeof ARRAY_TYPES;

/** How objects that belong to a simulation are stored: by a description from which their twins are found again. */
export interface Reference<Thing = unknown, Description = unknown> {
  /** Gives nothing for an object of another kind. */
  describe(thing: unknown): Description | undefined;
  find(description: Description): Thing;
}

export type References = Readonly<Record<string, Reference>>;

/** Something that a snapshot cannot hold. `path` leads to it, as in `.cells[3].clock`. */
export class UnsavableError extends Error {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`cannot save ${path}: ${reason}`);
  }
}

/** Turns a value into text, keeping shared and circular parts. Typed arrays go to `arrays` as bytes. */
export function encode(value: unknown, arrays: Uint8Array[], references: References = {}): string {
  const reducers = mapReferences(references, (reference) => (thing) => {
    const description = reference.describe(thing);
    return description !== undefined && [description];
  });
  const Bytes = (thing: unknown): unknown => {
    if (!ArrayBuffer.isView(thing) || !Object.hasOwn(ARRAY_TYPES, thing.constructor.name)) return false;
    const copy = new Uint8Array(thing.buffer, thing.byteOffset, thing.byteLength).slice();
    return [thing.constructor.name, arrays.push(copy) - 1];
  };
  try {
    return stringify(value, { ...reducers, Bytes });
  } catch (error) {
    throw error instanceof DevalueError ? new UnsavableError(error.path, reasonFor(error.value)) : error;
  }
}

export function decode<Value>(text: string, arrays: readonly Uint8Array[], references: References = {}): Value {
  const revivers = mapReferences(references, (reference) => (stored) => reference.find((stored as unknown[])[0]));
  const Bytes = ([name, index]: [ArrayName, number]): unknown =>
    new ARRAY_TYPES[name](new Uint8Array(arrays[index]).buffer);
  return parse(text, { ...revivers, Bytes }) as Value;
}

function reasonFor(value: unknown): string {
  if (typeof value !== 'object') return `it is a ${typeof value}`;
  const kind = (Object.getPrototypeOf(value) as object | null)?.constructor.name ?? 'Object';
  return kind === 'Object' ? 'it has a key that is a symbol or __proto__' : `it is an instance of ${kind}`;
}

type Converter = (value: unknown) => unknown;

function mapReferences(references: References, make: (one: Reference) => Converter): Record<string, Converter> {
  return Object.fromEntries(Object.entries(references).map(([name, reference]) => [name, make(reference)]));
}
