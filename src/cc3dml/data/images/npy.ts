// npyjs, the usual reader, refuses big-endian arrays and leaves Fortran order and a short file to its caller.

import { siteCount } from '../../../lattice/geometry.js';
import { ImageError, Raster } from '../../../model/data/raster.js';
import { excerpt } from '../../../model/words.js';
import { checkSize, truncated } from './pixels.js';

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's code for a type, whose number is its size in bytes. */
const GETTERS: Readonly<Record<string, Getter>> = {
  b1: (view, offset) => view.getUint8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i1: (view, offset) => view.getInt8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  f2: (view, offset, little) => halfFloat(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
};

export function read(bytes: Uint8Array): Raster {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(0, start));
  const shape = /'shape':\s*\((.*?)\)/.exec(header)?.[1];
  if (shape === undefined) throw truncated('its header gives no shape');
  const [, order, type = 'records'] = /'descr':\s*'([<>|=]?)(.*?)'/.exec(header) ?? [];
  if (!Object.hasOwn(GETTERS, type)) throw new ImageError(typeFault(type));
  const [x = 0, y = 1, z = 1, ...more] = (shape.match(/\d+/g) ?? []).map(Number).reverse();
  if (more.some((size) => size !== 1))
    throw new ImageError(`the array has the shape (${excerpt(shape)}); save one that is shaped (y, x) or (z, y, x)`);
  const dim = { x, y, z };
  checkSize(dim);
  const size = Number(type.slice(1));
  const needed = start + size * siteCount(dim);
  if (bytes.length < needed) throw truncated(`it has ${bytes.length} of its ${needed} bytes`);

  const [xStride, yStride, zStride] = /'fortran_order':\s*True/.test(header) ? [y * z, z, 1] : [1, x, x * y];
  const values = new Float64Array(siteCount(dim));
  const get = GETTERS[type];
  for (let k = 0, site = 0; k < z; k++) {
    for (let j = 0; j < y; j++) {
      for (let i = 0; i < x; i++)
        values[site++] = get(view, start + size * (i * xStride + j * yStride + k * zStride), order !== '>');
    }
  }
  return new Raster(dim, values);
}

function typeFault(type: string): string {
  return type.startsWith('O')
    ? "the file holds Python objects, not numbers; from Cellpose's _seg.npy, save the masks alone: " +
        "numpy.save('masks.npy', numpy.load(path, allow_pickle=True).item()['masks'])"
    : `the array holds ${excerpt(type)}, not real numbers; convert it with astype(float) or astype(int)`;
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
