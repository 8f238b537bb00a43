import { decodeImage } from '../cc3dml/data/images/decode.js';
import { readBytes, readText, UnreadableFileError } from '../host/files/text.js';
import { BOOLEAN, check, checkOptions, PATH } from '../model/checks.js';
import { ImageError, type Raster } from '../model/data/raster.js';
import { LIMITS } from '../model/limits.js';
import { Table } from '../plot/table.js';

export interface ImageOptions {
  /** Puts the last row at y = 0, so that a plot, whose y runs up, looks as the image does in a viewer. */
  flipY?: boolean;
}

/** Reads a PNG, a TIFF or a stack, or an `.npy` array shaped (y, x) or (z, y, x). Row 0 is y = 0. */
export async function readImage(path: string, options: ImageOptions = {}): Promise<Raster> {
  check('what is read', path, PATH);
  checkOptions(options, { flipY: BOOLEAN });
  try {
    const image = await decodeImage(readBytes(path, LIMITS.imageBytes));
    return options.flipY ? image.flipped() : image;
  } catch (error) {
    throw error instanceof ImageError ? new UnreadableFileError(path, error.message) : error;
  }
}

/** Reads a CSV file of measurements, as a spreadsheet, ImageJ, R or pandas saves it. */
export async function readTable(path: string): Promise<Table<Record<string, number | string>>> {
  check('what is read', path, PATH);
  const { readMeasurements } = await import('../cc3dml/data/measurements.js');
  const { rows, columns, title } = readMeasurements({ file: path, text: readText(path, LIMITS.tableBytes) });
  return new Table(rows, { columns, title });
}
