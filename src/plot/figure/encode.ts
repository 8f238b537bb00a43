import { host } from '#host';
import { extent } from '../numbers.js';
import type { Attributes } from './plotly.js';

type Packed = Float32Array | Float64Array | Int32Array | Uint16Array | Uint8Array;

/** Plain JSON, with each typed array, or nest of them, in Plotly's compact binary form. */
export function encode(value: unknown): unknown {
  const shape = shapeOf(value);
  if (shape) return encodeArray([value].flat(shape.length) as Packed[], shape);
  if (Array.isArray(value)) return value.map(encode);
  if (!isAttributes(value)) return value;
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(entries.map(([key, member]) => [key, encode(member)]));
}

export function isAttributes(value: unknown): value is Attributes {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function shapeOf(value: unknown): number[] | undefined {
  if (ArrayBuffer.isView(value)) return [(value as Packed).length];
  if (!Array.isArray(value)) return undefined;
  const inner = shapeOf(value[0]);
  const isRegular = inner && value.every((item: ArrayLike<unknown>) => item.length === inner[0]);
  return isRegular ? [value.length, ...inner] : undefined;
}

function encodeArray(rows: Packed[], shape: number[]): unknown {
  const length = shape.reduce((product, size) => product * size);
  if (length === 0) return [];
  const [dtype, Type] = narrowestType(rows);
  const packed = new Type(length);
  rows.forEach((row, index) => packed.set(row, index * row.length));
  const bdata = host.base64(new Uint8Array(packed.buffer));
  // Plotly takes the shape only as text.
  return shape.length > 1 ? { dtype, bdata, shape: shape.join(',') } : { dtype, bdata };
}

function narrowestType(rows: Packed[]): [string, new (length: number) => Packed] {
  if (rows[0] instanceof Float32Array) return ['f4', Float32Array];
  const [low, high] = extent(rows);
  if (rows[0] instanceof Float64Array || high >= 2 ** 31) return ['f8', Float64Array];
  if (low < 0 || high >= 2 ** 16) return ['i4', Int32Array];
  return high < 2 ** 8 ? ['u1', Uint8Array] : ['u2', Uint16Array];
}
