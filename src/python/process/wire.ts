/** The form of a message, which `lib/cc3d/_ficklab/channel.py` shares: two lengths, JSON, and the arrays that it refers to. */

import type { Writable } from 'node:stream';

const ARRAYS = { B: Uint8Array, i: Int32Array, f: Float32Array, d: Float64Array };
const HEADER_BYTES = 8;
const ALIGNMENT = 8;

/** Python writes these as bare words. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|(-?Infinity|NaN)/g;

type Format = keyof typeof ARRAYS;
type ArrayPlace = [format: Format, start: number, bytes: number];

/** The arrays are not copied, so they must hold still until the answer comes. */
export function send(channel: Writable, message: object): void {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const text = JSON.stringify(message, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const format = (Object.keys(ARRAYS) as Format[]).find((key) => value instanceof ARRAYS[key])!;
    const padding = new Uint8Array(-arrayBytes & (ALIGNMENT - 1));
    arrays.push(padding, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    arrayBytes += padding.length + value.byteLength;
    return { $array: [format, arrayBytes - value.byteLength, value.byteLength] satisfies ArrayPlace };
  });
  const head = Buffer.allocUnsafe(HEADER_BYTES + Buffer.byteLength(text));
  head.writeUInt32LE(head.write(text, HEADER_BYTES), 0);
  head.writeUInt32LE(arrayBytes, 4);
  if (arrays.length === 0) return void channel.write(head);
  channel.cork();
  for (const piece of [head, ...arrays]) if (piece.length > 0) channel.write(piece);
  channel.uncork();
}

/** Gathers pieces of any length into whole messages. */
export class Decoder {
  private pieces: Buffer[] = [];
  private gathered = 0;
  private needed = HEADER_BYTES;

  *take(piece: Buffer): Iterable<unknown> {
    this.pieces.push(piece);
    this.gathered += piece.length;
    while (this.gathered >= this.needed) {
      const bytes = this.pieces.length === 1 ? this.pieces[0] : Buffer.concat(this.pieces);
      const textEnd = HEADER_BYTES + bytes.readUInt32LE(0);
      const end = textEnd + bytes.readUInt32LE(4);
      const isWhole = bytes.length >= end;
      this.pieces = isWhole ? [bytes.subarray(end)].filter(({ length }) => length > 0) : [bytes];
      this.gathered -= isWhole ? end : 0;
      this.needed = isWhole ? HEADER_BYTES : end;
      if (isWhole) yield decode(bytes.toString('utf8', HEADER_BYTES, textEnd), bytes.subarray(textEnd, end));
    }
  }
}

function decode(text: string, arrays: Uint8Array): unknown {
  const hasOddNumbers = text.includes('NaN') || text.includes('Infinity');
  const json = hasOddNumbers
    ? text.replace(NOT_FINITE, (all, word?: string) => (word ? `{"$number":"${word}"}` : all))
    : text;
  const value: unknown = JSON.parse(json);
  return hasOddNumbers || text.includes('$array') ? revived(value, arrays) : value;
}

/** A reviver given to `JSON.parse` would take several times as long over a queue of thousands of calls. */
function revived(value: unknown, arrays: Uint8Array): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const parts = value as Record<string, unknown>;
  if (Array.isArray(value)) return value.map((part) => revived(part, arrays));
  if ('$number' in parts) return Number(parts.$number);
  if ('$array' in parts) {
    const [format, start, bytes] = parts.$array as ArrayPlace;
    return new ARRAYS[format](new Uint8Array(arrays.subarray(start, start + bytes)).buffer);
  }
  for (const key in parts) parts[key] = revived(parts[key], arrays);
  return parts;
}
