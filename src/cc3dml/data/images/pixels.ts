// What the readers of all formats share.

import { formatDim, siteCount, type Point } from '../../../lattice/geometry.js';
import { ImageError } from '../../../model/data/raster.js';
import { LIMITS } from '../../../model/limits.js';
import { formatCount } from '../../../model/words.js';

/** Call it with what a header claims, before anything is decoded. */
export function checkSize(dim: Point): void {
  const pixels = siteCount(dim);
  if (!(pixels > 0)) throw new ImageError(`the image is empty, with a size of ${formatDim(dim)}; save it again`);
  if (pixels > LIMITS.sites) {
    throw new ImageError(
      `the image is too large: it is ${formatDim(dim)}, and the limit is ${formatCount(LIMITS.sites)} sites; crop it or scale it down`,
    );
  }
}

export function truncated(detail: string): ImageError {
  return new ImageError(`the file is truncated or damaged (${detail}); copy it or save it again`);
}

export function unsupported(what: string): ImageError {
  return new ImageError(`${what} cannot be read; open the image in ImageJ or napari, and save it as a plain TIFF`);
}

export interface Samples {
  readonly at: (pixel: number, channel: number) => number;
  readonly channels: number;
  /** If the last channel is opacity, its full value. */
  readonly opaque?: number;
}

/** Fills `grey` with one number for each pixel. Many programs save a grey image with three equal channels. */
export function copyGrey({ at, channels, opaque }: Samples, grey: Float64Array): void {
  const colours = opaque === undefined ? channels : channels - 1;
  for (let pixel = 0; pixel < grey.length; pixel++) {
    grey[pixel] = at(pixel, 0);
    for (let channel = 1; channel < colours; channel++) {
      if (at(pixel, channel) === grey[pixel]) continue;
      throw new ImageError(
        'this is a colour image, and a site takes one number; for a field, save one channel in grey, and for cells, ' +
          'segment it and save the labels, not a coloured picture of them',
      );
    }
    if (opaque !== undefined && at(pixel, colours) !== opaque && grey[pixel] !== 0)
      throw new ImageError(
        'the image is partly transparent, and a site takes one number; save it with no alpha channel',
      );
  }
}
