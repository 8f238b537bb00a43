import { host } from '#host';
import type { Library } from 'gifenc';
import { joinBytes, writeGradually } from '../../host/files/whole-file.js';
import type { Bitmap } from '../../host/host.js';
import { audience } from '../audience.js';
import type { PlotlyFigure } from '../figure/plotly.js';
import { evenlySpaced, indices } from '../numbers.js';
import type { Reel } from './frames.js';
import { bitmapOf, drawForPixels, warnOfOmissions, type Drawing, type PixelOptions } from './pictures.js';

/** The frames from which a GIF's colours are chosen. One palette for all keeps the colour bar from shimmering. */
const PALETTE_FRAMES = 3;

/** Writes a `.gif` or an `.mp4`, with one frame in memory at a time. */
export async function saveMovie(
  path: string,
  reel: Reel,
  options: PixelOptions & { fps?: number } = {},
): Promise<void> {
  const { fps: rate = 10, ...look } = options;
  const isGif = /\.gif$/i.test(path);
  const draw = (figure: PlotlyFigure): Drawing => drawForPixels(figure, look, isGif ? 1 : 2);
  const bitmapAt = (index: number): Bitmap => bitmapOf(draw(reel.at(index)));
  async function* frames(): AsyncIterableIterator<Bitmap> {
    const task = audience.begin(reel.length, 'frame');
    let done = 0;
    try {
      while (done < reel.length) {
        yield bitmapAt(done);
        done++;
        await task?.advance(done);
      }
    } finally {
      task?.end(done);
    }
  }
  const samples = (): Bitmap[] => evenlySpaced(indices(reel.length), PALETTE_FRAMES).map(bitmapAt);
  await writeGradually(path, isGif ? gif(frames(), rate, samples()) : host.graphics.mp4(frames(), rate));
  warnOfOmissions(path, draw(reel.at(0)));
}

async function* gif(frames: AsyncIterable<Bitmap>, rate: number, samples: Bitmap[]): AsyncIterable<Uint8Array> {
  // Node and bundlers get different builds of it.
  const exported = await import('gifenc');
  const library = 'quantize' in exported ? (exported as unknown as Library) : exported.default;
  const palette = library.quantize(joinBytes(samples.splice(0).map(({ pixels }) => pixels)), 256);
  const encoder = library.GIFEncoder({ auto: false });
  encoder.writeHeader();
  // A frame lasts a whole number of hundredths of a second, so the rounding is spread to keep the rate.
  const startOf = (frame: number): number => 10 * Math.round((100 * frame) / rate);
  let index = 0;
  for await (const { width, height, pixels } of frames) {
    const first = index === 0;
    const options = { first, palette: first ? palette : undefined, delay: startOf(index + 1) - startOf(index) };
    encoder.writeFrame(library.applyPalette(new Uint8Array(pixels), palette), width, height, options);
    yield encoder.bytes();
    encoder.reset();
    index++;
  }
  encoder.finish();
  yield encoder.bytes();
}
