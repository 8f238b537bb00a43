import { fromArrayBuffer, type GeoTIFFImage as Page } from 'geotiff';
import { siteCount, type Point } from '../../../lattice/geometry.js';
import { ImageError, Raster } from '../../../model/data/raster.js';
import { counted, listed } from '../../../model/words.js';
import { checkSize, copyGrey, truncated, unsupported } from './pixels.js';

const LOSSLESS = { none: 1, lzw: 5, deflate: 8, oldDeflate: 32946, packBits: 32773, zstd: 50000 };
const BIT_DEPTHS = [1, 2, 4, 8, 16, 32, 64];
const FLOAT = 3;
const SEPARATE_PLANES = 2;
const THUMBNAIL = 1;
const TAGS = { bitsPerSample: 258, imageDepth: 32997 };

/** Each page is a slice. With a palette, a pixel's number is its index there, as in ImageJ and NumPy. */
export async function read(bytes: Uint8Array): Promise<Raster> {
  const pages = await pagesOf(bytes);
  const description = String((await pages[0].fileDirectory.loadValue('ImageDescription')) ?? '');
  checkImageJStack(description, pages.length);
  checkOmeStack(description);
  // tifffile stores a stack of three or four slices as the colours of one page.
  const isPlanar = pages[0].planarConfiguration === SEPARATE_PLANES && description.startsWith('{"shape"');
  const slicesInPage = isPlanar ? pages[0].getSamplesPerPixel() : 1;
  const dim = { x: pages[0].getWidth(), y: pages[0].getHeight(), z: pages.length * slicesInPage };
  checkSize(dim);
  checkShape(description, dim, isPlanar ? 1 : pages[0].getSamplesPerPixel());
  for (const page of pages) await checkPage(page, dim, bytes.length);

  const values = new Float64Array(siteCount(dim));
  const area = dim.x * dim.y;
  for (let z = 0; z < dim.z; z++) {
    const page = withLongIntegers(pages[Math.floor(z / slicesInPage)]);
    const channels = await page.readRasters({ samples: isPlanar ? [z % slicesInPage] : [] });
    const slice = values.subarray(z * area, (z + 1) * area);
    const opaque = hasAlpha(page, channels.length) ? 2 ** page.getBitsPerSample() - 1 : undefined;
    copyGrey({ at: (pixel, channel) => channels[channel][pixel], channels: channels.length, opaque }, slice);
  }
  return new Raster(dim, values);
}

async function pagesOf(bytes: Uint8Array): Promise<Page[]> {
  const file = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  // A list that geotiff fetches later is read as little-endian, whatever the file is.
  file.parser.eager = true;
  const pages: Page[] = [];
  const seen = new Set<number>();
  for (let index = 0; !seen.has(0); index++) {
    const page = await file.getImage(index);
    const { fileDirectory } = page;
    // A mask may leave out its one bit, as the standard allows, and geotiff then finds none.
    if (!fileDirectory.hasTag(TAGS.bitsPerSample)) fileDirectory.actualizedFields.set(TAGS.bitsPerSample, [1]);
    if (seen.has(fileDirectory.nextIFDByteOffset)) throw truncated('its pages run in a circle');
    seen.add(fileDirectory.nextIFDByteOffset);
    if (index === 0 || !(Number(await fileDirectory.loadValue('NewSubfileType')) & THUMBNAIL)) pages.push(page);
  }
  return pages;
}

/** Any one of ImageJ's three axes is taken for z, since writers often do not say which it is. */
function checkImageJStack(description: string, pages: number): void {
  if (!description.startsWith('ImageJ=')) return;
  const countOf = (key: string): number => Number(new RegExp(`^${key}=(\\d+)`, 'm').exec(description)?.[1] ?? 1);
  if (countOf('images') > pages) throw truncated(`it has ${counted(pages, 'page')} of ${countOf('images')}`);
  checkOneAxis({ channels: countOf('channels'), slices: countOf('slices'), frames: countOf('frames') });
}

/** Microscopes and Bio-Formats describe their pages in XML, and count the colours of one page as channels. */
function checkOmeStack(description: string): void {
  const [pixels] = /<(?:\w+:)?Pixels\s[^]*/.exec(description) ?? [];
  if (!pixels) return;
  const countOf = (key: string): number => Number(new RegExp(`\\s${key}=["'](\\d+)`).exec(pixels)?.[1] ?? 1);
  const channels = countOf('SizeC') / countOf('SamplesPerPixel');
  checkOneAxis({ channels, slices: countOf('SizeZ'), frames: countOf('SizeT') });
}

/** tifffile notes an array's shape. Its pages alone may have lost an axis, or all but the first slice. */
function checkShape(description: string, dim: Point, colours: number): void {
  const [, shape] = /^\{"shape": \[([\d, ]+)\]/.exec(description) ?? [];
  const sizes =
    shape
      ?.split(',')
      .map(Number)
      .filter((size) => size > 1) ?? [];
  if (sizes.length > (colours > 1 ? 4 : 3))
    throw new ImageError(`the array has the shape (${shape}); save one that is shaped (y, x) or (z, y, x)`);
  if (sizes.reduce((product, size) => product * size, 1) > siteCount(dim) * colours)
    throw unsupported('a stack that has no page for each slice');
}

function checkOneAxis(counts: Record<string, number>): void {
  const axes = Object.keys(counts).filter((axis) => counts[axis] > 1);
  if (axes.length < 2) return;
  throw new ImageError(
    `this is a hyperstack of ${listed(axes.map((axis) => `${counts[axis]} ${axis}`))}; ` +
      'save one channel at one time, as Image > Duplicate in ImageJ gives it',
  );
}

async function checkPage(page: Page, dim: Point, fileBytes: number): Promise<void> {
  const { fileDirectory, isTiled, littleEndian } = page;
  const [width, height, bits] = [page.getWidth(), page.getHeight(), page.getBitsPerSample()];
  if (width !== dim.x || height !== dim.y) {
    throw new ImageError(
      `its pages differ in size, ${dim.x}×${dim.y} and ${width}×${height}; save a stack of slices of one size`,
    );
  }
  if (Number(await fileDirectory.loadValue(TAGS.imageDepth)) > 1)
    throw unsupported('a stack that has no page for each slice');
  if (page.getSamplesPerPixel() > 4) throw unsupported(`a TIFF with ${page.getSamplesPerPixel()} channels in a pixel`);
  if (!BIT_DEPTHS.includes(bits)) throw unsupported(`a TIFF of ${bits} bits`);
  const compression = fileDirectory.getValue('Compression') ?? LOSSLESS.none;
  if (!Object.values(LOSSLESS).includes(compression))
    throw unsupported(`a TIFF with JPEG or another unusual compression (number ${compression})`);
  // geotiff would undo the predictor in the wrong byte order, and knows none for long integers.
  const isPredicted = ((await fileDirectory.loadValue('Predictor')) ?? 1) !== 1;
  if (isPredicted && bits > 8 && !littleEndian) throw unsupported('a big-endian TIFF with a predictor');
  if (isPredicted && hasLongIntegers(page)) throw unsupported('a TIFF of 64-bit integers with a predictor');

  // geotiff would decode as much as there is.
  const planes = page.planarConfiguration === SEPARATE_PLANES ? page.getSamplesPerPixel() : 1;
  checkSize({ x: page.getTileWidth(), y: page.getTileHeight(), z: 1 });
  const blocks = planes * Math.ceil(width / page.getTileWidth()) * Math.ceil(height / page.getTileHeight());
  for (let block = 0; block < blocks; block++) {
    const start = await fileDirectory.loadValueIndexed(isTiled ? 'TileOffsets' : 'StripOffsets', block);
    const length = await fileDirectory.loadValueIndexed(isTiled ? 'TileByteCounts' : 'StripByteCounts', block);
    if (!(Number(start) + Number(length) <= fileBytes)) throw truncated('it ends before its pixels do');
  }
}

/** An extra sample of the kind 0 is one more channel of data. */
function hasAlpha({ fileDirectory }: Page, channels: number): boolean {
  return channels === 4 || (channels === 2 && Number(fileDirectory.getValue('ExtraSamples')) > 0);
}

function hasLongIntegers(page: Page): boolean {
  return page.getBitsPerSample() === 64 && page.getSampleFormat() !== FLOAT;
}

/** Labels from scikit-image have 64 bits. geotiff takes that many only as floats, so it is told how to read one. */
function withLongIntegers(page: Page): Page {
  if (!hasLongIntegers(page)) return page;
  page.getSampleFormat = () => FLOAT;
  page.getReaderForSample = () =>
    function (this: DataView, offset: number, littleEndian?: boolean) {
      return Number(this.getBigInt64(offset, littleEndian));
    };
  return page;
}
