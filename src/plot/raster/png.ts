import { host } from '#host';
import { joinBytes } from '../../host/files/whole-file.js';
import type { Canvas } from './canvas.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_RGB = [8, 2, 0, 0, 0];

/** Rows go unfiltered: flat colours and repeated rows compress as well that way, and it takes no time. */
export function encodePng({ width, height, pixels }: Canvas): Uint8Array {
  const rowBytes = 3 * width;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  return joinBytes([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGB]),
    chunk('IDAT', host.deflate(rows)),
    chunk('IEND', []),
  ]);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = joinBytes([new TextEncoder().encode(type), data]);
  return joinBytes([bigEndian(data.length), body, bigEndian(host.crc32(body))]);
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
