/** The form of a message, which `lib/cc3d/_ficklab/channel.py` shares: two lengths, JSON, and the arrays that it refers to. */

import { writevSync } from 'node:fs';
import type { Socket } from 'node:net';

const ARRAYS = { B: Uint8Array, i: Int32Array, f: Float32Array, d: Float64Array };
const HEADER_BYTES = 8;
const ALIGNMENT = 8;
const PADDING = new Uint8Array(ALIGNMENT);

/** Python writes these as bare words. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|(-?Infinity|NaN)/g;

type Format = keyof typeof ARRAYS;
type ArrayPlace = [format: Format, start: number, bytes: number];

/** A large value that holds no array, as JSON. Neither side then has to look at each of its parts for one. */
export class Packed extends Uint8Array {
  constructor(value: unknown) {
    super(Buffer.from(JSON.stringify(value)));
  }
}

const FORMATS = new Map<unknown, string>(Object.entries(ARRAYS).map(([format, Type]) => [Type, format]));
FORMATS.set(Buffer, 'B').set(Packed, 'json');

/** The pieces of a message. Its arrays are not copied, so they must hold still until it has been written. */
function encode(message: object): Uint8Array[] {
  const pieces: Uint8Array[] = [PADDING];
  let arrayBytes = 0;
  const text = JSON.stringify(message, (_, value: unknown) => {
    if (typeof value !== 'object' || !ArrayBuffer.isView(value)) return value;
    const gap = -arrayBytes & (ALIGNMENT - 1);
    if (gap > 0) pieces.push(PADDING.subarray(0, gap));
    const place = [FORMATS.get(value.constructor)!, arrayBytes + gap, value.byteLength];
    pieces.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    arrayBytes += gap + value.byteLength;
    return { $array: place };
  });
  const head = (pieces[0] = Buffer.allocUnsafe(HEADER_BYTES + Buffer.byteLength(text)));
  head.writeUInt32LE(head.write(text, HEADER_BYTES), 0);
  head.writeUInt32LE(arrayBytes, 4);
  return pieces;
}

/** A stream's own way takes longer than a short step of Python's, so what fits is written straight to the socket. */
export function send(channel: Socket, message: object): void {
  const pieces = encode(message);
  let written = channel.writableLength === 0 ? writeNow(channel, pieces) : 0;
  for (let i = 0; i < pieces.length; written -= pieces[i++].length) {
    if (written < pieces[i].length) channel.write(pieces[i].subarray(Math.max(written, 0)));
  }
}

/** Node does not promise a descriptor, and on Windows there is none. */
function writeNow(channel: Socket, pieces: Uint8Array[]): number {
  const descriptor = (channel as { _handle?: { fd?: number } | null })._handle?.fd ?? -1;
  try {
    return descriptor < 0 ? 0 : writevSync(descriptor, pieces);
  } catch {
    // It is full or broken, and the stream deals with either.
    return 0;
  }
}

/** Gathers pieces of any length into whole messages. */
export class Decoder {
  private pieces: Buffer[] = [];
  private gathered = 0;
  private needed = HEADER_BYTES;

  constructor(private readonly deliver: (message: unknown) => void) {}

  take(piece: Buffer): void {
    this.pieces.push(piece);
    this.gathered += piece.length;
    while (this.gathered >= this.needed) {
      const bytes = this.pieces.length === 1 ? this.pieces[0] : Buffer.concat(this.pieces);
      const textEnd = HEADER_BYTES + bytes.readUInt32LE(0);
      const end = textEnd + bytes.readUInt32LE(4);
      const isWhole = bytes.length >= end;
      this.gathered -= isWhole ? end : 0;
      this.pieces = this.gathered === 0 ? [] : [isWhole ? bytes.subarray(end) : bytes];
      this.needed = isWhole ? HEADER_BYTES : end;
      if (isWhole) this.deliver(decode(bytes.toString('utf8', HEADER_BYTES, textEnd), bytes, textEnd));
    }
  }
}

function decode(text: string, bytes: Buffer, arraysAt: number): unknown {
  const hasOddNumbers = text.includes('NaN') || text.includes('Infinity');
  const json = hasOddNumbers
    ? text.replace(NOT_FINITE, (all, word?: string) => (word ? `{"$number":"${word}"}` : all))
    : text;
  const value: unknown = JSON.parse(json);
  if (!hasOddNumbers && !text.includes('$array')) return value;
  return revived(value as object, bytes.buffer, bytes.byteOffset + arraysAt);
}

/** A reviver given to `JSON.parse` would take several times as long over a queue of thousands of calls. */
function revived(value: object, buffer: ArrayBufferLike, arraysAt: number): unknown {
  const parts = value as Record<string | number, unknown>;
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  if (keys?.[0] === '$number') return Number(parts.$number);
  if (keys?.[0] === '$array') {
    const place = parts.$array as ArrayPlace;
    const start = arraysAt + place[1];
    return new ARRAYS[place[0]](buffer.slice(start, start + place[2]) as ArrayBuffer);
  }
  for (let i = 0, count = (keys ?? (value as unknown[])).length; i < count; i++) {
    const key = keys ? keys[i] : i;
    const part = parts[key];
    if (typeof part === 'object' && part !== null) parts[key] = revived(part, buffer, arraysAt);
  }
  return value;
}
