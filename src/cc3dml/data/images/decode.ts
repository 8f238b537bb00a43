import { ImageError, type Raster } from '../../../model/data/raster.js';
import { truncated } from './pixels.js';

interface Reader {
  read(bytes: Uint8Array): Raster | Promise<Raster>;
}

/** Each format by how its files start. Its library is loaded only for a file that needs it. */
const FORMATS: [starts: string[], load: () => Promise<Reader>][] = [
  [['\x89PNG'], () => import('./png.js')],
  [['II*\0', 'MM\0*', 'II+\0', 'MM\0+'], () => import('./tiff.js')],
  [['\x93NUMPY'], () => import('./npy.js')],
];

/** Whether a data file is an image or an array, and not text. Formats that are only refused count too. */
export function isImageName(name: string): boolean {
  return /\.(png|tiff?|npy|npz|jpe?g)$/i.test(name);
}

/** Throws an ImageError for a file that it cannot read. */
export async function decodeImage(bytes: Uint8Array): Promise<Raster> {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const format = FORMATS.find(([starts]) => starts.some((each) => start.startsWith(each)));
  if (!format) throw new ImageError(otherFormat(start));
  const reader = await format[1]();
  try {
    return await reader.read(bytes);
  } catch (error) {
    // The libraries speak of offsets and buffers.
    throw error instanceof ImageError ? error : truncated('its pixels cannot be decoded');
  }
}

function otherFormat(start: string): string {
  if (start.startsWith('\xff\xd8'))
    return 'this is a JPEG photograph, whose compression changes the numbers; save labels or one grey channel as PNG or TIFF';
  if (start.startsWith('PK')) return 'this is an archive, as numpy.savez writes; save the one array with numpy.save';
  if (start.length < 8) return truncated(start ? 'it has only a few bytes' : 'it is empty').message;
  return 'this is not a PNG, TIFF or .npy file, whatever its name says; save it as one of those';
}
