import { host } from '#host';
import { joinBytes } from '../../host/files/whole-file.js';
import type { Bitmap } from '../../host/host.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [RGB, RGBA] = [2, 6];
const INCHES_IN_A_METRE = 1 / 0.0254;

/**
 * resvg's own encoder cannot note a resolution, nor leave out the opacity, which journals refuse. Rows go unfiltered:
 * flat colours and repeated rows compress as well that way, and it takes no time.
 */
export function encodePng(bitmap: Bitmap, { dpi, level }: { dpi?: number; level?: number } = {}): Uint8Array {
  // Where size is no object, copying whole rows is quicker.
  const opaque = level === 0 ? undefined : opaqueRows(bitmap);
  const perMetre = bigEndian(Math.round((dpi ?? 0) * INCHES_IN_A_METRE));
  return joinBytes([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(bitmap.width), ...bigEndian(bitmap.height), 8, opaque ? RGB : RGBA, 0, 0, 0]),
    dpi ? chunk('pHYs', [...perMetre, ...perMetre, 1]) : [],
    chunk('IDAT', host.deflate(opaque ?? wholeRows(bitmap), level)),
    chunk('IEND', []),
  ]);
}

/** Nothing, if a pixel is not opaque. */
function opaqueRows({ width, height, pixels }: Bitmap): Uint8Array | undefined {
  const rows = new Uint8Array((3 * width + 1) * height);
  for (let y = 0, from = 0, to = 1; y < height; y++, to++) {
    for (let x = 0; x < width; x++, from += 4) {
      if (pixels[from + 3] < 255) return undefined;
      rows[to++] = pixels[from];
      rows[to++] = pixels[from + 1];
      rows[to++] = pixels[from + 2];
    }
  }
  return rows;
}

function wholeRows({ width, height, pixels }: Bitmap): Uint8Array {
  const length = 4 * width;
  const rows = new Uint8Array((length + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * length, (y + 1) * length), y * (length + 1) + 1);
  return rows;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = joinBytes([new TextEncoder().encode(type), data]);
  return joinBytes([bigEndian(data.length), body, bigEndian(host.crc32(body))]);
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
