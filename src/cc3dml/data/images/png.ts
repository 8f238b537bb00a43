import { decode } from 'fast-png';
import { siteCount } from '../../../lattice/geometry.js';
import { Raster } from '../../../model/data/raster.js';
import { checkSize, copyGrey, unsupported } from './pixels.js';

/** Where the first chunk has these, in bytes from the start of the file. */
const HEADER = { width: 16, height: 20, depth: 24, interlace: 28 };

/** With a palette, a pixel's number is its index there, as in ImageJ and NumPy. */
export function read(bytes: Uint8Array): Raster {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const dim = { x: view.getUint32(HEADER.width), y: view.getUint32(HEADER.height), z: 1 };
  checkSize(dim);
  // fast-png would misread the one, and give only the first frame of the other.
  if (bytes[HEADER.interlace] && bytes[HEADER.depth] < 8) throw unsupported('an interlaced PNG of under 8 bits');
  if (isAnimated(view)) throw unsupported('an animated PNG');

  const { data, channels, depth } = decode(bytes, { checkCrc: true });
  const values = new Float64Array(siteCount(dim));
  const at = (pixel: number, channel: number): number => data[pixel * channels + channel];
  if (depth < 8) unpackBits(data, depth, dim.x, values);
  else copyGrey({ at, channels, opaque: channels % 2 === 0 ? 2 ** depth - 1 : undefined }, values);
  return new Raster(dim, values);
}

function isAnimated(view: DataView): boolean {
  for (let chunk = 8; ; chunk += 12 + view.getUint32(chunk)) {
    const name = String.fromCharCode(...[4, 5, 6, 7].map((i) => view.getUint8(chunk + i)));
    if (name === 'acTL' || name === 'IDAT') return name === 'acTL';
  }
}

/** Each row starts on a new byte. */
function unpackBits(packed: ArrayLike<number>, depth: number, width: number, values: Float64Array): void {
  const rowBytes = Math.ceil((width * depth) / 8);
  for (let pixel = 0; pixel < values.length; pixel++) {
    const bit = (pixel % width) * depth;
    const byte = packed[Math.floor(pixel / width) * rowBytes + (bit >> 3)];
    values[pixel] = (byte >> (8 - depth - (bit % 8))) & (2 ** depth - 1);
  }
}
