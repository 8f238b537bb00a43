import { host } from '#host';
import type { Bitmap } from '../../host/host.js';
import { formatCount } from '../../model/words.js';
import { audience } from '../audience.js';
import { drawFigure, undrawnTypes } from '../drawing/figure.js';
import type { PlotlyFigure } from '../figure/plotly.js';
import { short, type Canvas } from '../svg/canvas.js';
import { withoutControls } from './frames.js';
import { unknownAttributes } from './omissions.js';
import { INCH, pageOf, type PageOptions } from './page.js';

/** A figure that has been drawn, once, for any format. */
export interface Drawing {
  readonly figure: PlotlyFigure;
  readonly canvas: Canvas;
}

export interface PixelOptions extends PageOptions {
  /** For a PNG or a movie as it looks on screen: its pixels for each of the screen's. 2 by default, and 1 for a GIF. */
  scale?: number;
}

/** An A3 sheet at 600 dpi has 70 million. */
const MOST_PIXELS = 1e8;

/** As it looks on a screen, with `scale` pixels for each of the layout's. */
export function drawForScreen(figure: PlotlyFigure, scale: number, isVector = false): Drawing {
  const { width, height } = figure.layout;
  const pixels = Math.round(width * scale) * Math.round(height * scale);
  if (!(pixels > 0 && pixels <= MOST_PIXELS)) {
    const fix = `give a size and a dpi or scale for 1 to ${formatCount(MOST_PIXELS)}. Sizes to save at are in millimetres`;
    throw new RangeError(`the picture would have ${formatCount(pixels)} pixels; ${fix}`);
  }
  return { figure, canvas: drawFigure(figure, { scale, isVector }) };
}

/** With no controls, at a size in millimetres. */
export function drawForPaper(
  given: PlotlyFigure,
  options: PageOptions,
  isVector: boolean,
): Drawing & { size: [width: number, height: number]; dpi: number } {
  const { dpi = 300 } = options;
  const { figure, unit } = pageOf(withoutControls(given), options);
  const drawing = drawForScreen(figure, (dpi * unit) / INCH, isVector);
  return { ...drawing, size: [figure.layout.width * unit, figure.layout.height * unit], dpi };
}

/** For paper if the options say anything of a page, and otherwise as on a screen. */
export function drawForPixels(
  figure: PlotlyFigure,
  options: PixelOptions,
  usualScale: number,
): Drawing & { dpi?: number } {
  const { scale, ...page } = options;
  if (Object.values(page).every((value) => value === undefined)) return drawForScreen(figure, scale ?? usualScale);
  if (scale !== undefined) throw new TypeError('scale is for a picture of the screen; with a size or a font, give dpi');
  return drawForPaper(figure, page, false);
}

export function bitmapOf({ canvas }: Drawing): Bitmap {
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.round(side * canvas.medium.scale));
  return host.graphics.rasterise(canvas.toSvg(width, height), [...canvas.fonts]);
}

export function svgOf({ canvas, size: [width, height] }: ReturnType<typeof drawForPaper>): string {
  return canvas.toSvg(`${short(width)}mm`, `${short(height)}mm`);
}

/** Says what a file cannot show. An SVG is set in its reader's fonts, so it lacks none. */
export function warnOfOmissions(path: string, { figure, canvas }: Drawing): void {
  const undrawn = undrawnTypes(figure.data);
  const data = figure.data.filter(({ type = 'scatter' }) => !undrawn.includes(type));
  const lost = [
    ...undrawn.map((type) => `traces of type ${type}`),
    ...unknownAttributes({ ...figure, data }),
    ...(/\.svg$/i.test(path) ? [] : canvas.lacking),
  ];
  for (const label of canvas.overlong) {
    audience.warn(path, `the label "${label}" is cut off; shorten it, or give a larger size or a smaller fontSize`);
  }
  if (canvas.isCrowded)
    audience.warn(path, 'the labels of the x axis overlap; shorten them, or give a larger width or a smaller fontSize');
  if (lost.length > 0)
    audience.warn(path, `this file cannot show ${lost.join(', ')}; an .html page shows all that Plotly can`);
}
