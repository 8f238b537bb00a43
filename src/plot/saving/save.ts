import { writeWhole } from '../../host/files/whole-file.js';
import { checkOptions, wholeNumber, type OptionRule } from '../../model/checks.js';
import type { PlotlyFigure } from '../figure/plotly.js';
import { reelOf } from './frames.js';
import { INCH, PAGE_OPTIONS, type PageOptions } from './page.js';
import { bitmapOf, drawForPaper, drawForPixels, svgOf, warnOfOmissions, type PixelOptions } from './pictures.js';
import { encodePng } from './png.js';

export interface SaveOptions extends PixelOptions {
  /** A movie's frames in a second. 10 by default. */
  fps?: number;
}

interface Savable extends PlotlyFigure {
  toHtml(): string;
  description(): string;
}

type Saver = (figure: Savable, path: string, options: SaveOptions) => Promise<void> | void;

const scale = wholeNumber(1);
// A browser slows down a GIF that is faster.
const fps: OptionRule = [
  'a number from 0.1 to 50',
  (value) => typeof value === 'number' && value >= 0.1 && value <= 50,
];

const html: Saver = (figure, path, options) => {
  const [name] = Object.keys(options).filter((key) => key !== 'scale');
  if (name) throw new TypeError(`a page has no ${name}; leave it out, or save a .png, .svg or .pdf`);
  writeWhole(path, [figure.toHtml()]);
};

const movie: Saver = async (figure, path, options) => {
  checkOptions(options, { ...PAGE_OPTIONS, scale, fps });
  if (figure.frames.length === 0) {
    throw new RangeError(`a movie needs an animation, such as recording.animate(); save this figure as a .png`);
  }
  await (await import('./movie.js')).saveMovie(path, reelOf(figure), options);
};

const SAVERS: Record<string, Saver> = {
  png(figure, path, options) {
    checkOptions<PixelOptions>(options, { ...PAGE_OPTIONS, scale });
    const drawing = drawForPixels(figure, options, 2);
    writeWhole(path, [encodePng(bitmapOf(drawing), { dpi: drawing.dpi })]);
    warnOfOmissions(path, drawing);
  },
  svg(figure, path, options) {
    checkOptions<PageOptions>(options, PAGE_OPTIONS);
    const drawing = drawForPaper(figure, options, true);
    writeWhole(path, [svgOf(drawing)]);
    warnOfOmissions(path, drawing);
  },
  async pdf(figure, path, options) {
    checkOptions<PageOptions>(options, PAGE_OPTIONS);
    const drawing = drawForPaper(figure, options, true);
    const [width, height] = drawing.size.map((side) => (side / INCH) * 72);
    const { encodePdf } = await import('./pdf.js');
    writeWhole(path, await encodePdf(drawing.canvas, [width, height], figure.description()));
    warnOfOmissions(path, drawing);
  },
  ...{ html, htm: html, gif: movie, mp4: movie },
};

export function saveFigure(figure: Savable, path: string, options: SaveOptions): Promise<void> | void {
  const ending = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  if (Object.hasOwn(SAVERS, ending)) return SAVERS[ending](figure, path, options);
  throw new RangeError(`cannot tell the format of "${path}"; end the name with .png, .svg, .pdf, .html, .gif or .mp4`);
}
