import { host } from '#host';
import type { Bitmap } from '../../host/host.js';
import type { Colour } from '../colour/colour.js';
import { clamp } from '../numbers.js';
import { encodePng } from '../saving/png.js';

/** Points as x, y, x, y… */
export type Path = number[];

/** A rectangle in the layout's pixels, with y down. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** What a drawing is for. */
export interface Medium {
  /** The pixels of the result, or of the maps within it, for each of the layout's. */
  readonly scale: number;
  /** It stays a drawing, as SVG and PDF do. */
  readonly isVector: boolean;
}

/** An SVG drawing in the making. Coordinates are those of the figure's layout. */
export class Canvas {
  /** The files of the fonts that its text needs. */
  readonly fonts = new Set<string>();
  /** What its text asks for and no font here has. */
  readonly lacking = new Set<string>();
  /** The labels that are longer than the page. */
  readonly overlong = new Set<string>();
  /** Whether labels along an x axis run into each other. */
  isCrowded = false;
  private elements: string[] = [];
  private clip: { readonly box: Box; isCrossed: boolean } | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly medium: Medium,
  ) {}

  /** The whole drawing, with the given size in SVG's units. */
  toSvg(width: string | number, height: string | number): string {
    const spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
    const size = `width="${width}" height="${height}" viewBox="0 0 ${short(this.width)} ${short(this.height)}"`;
    return `<svg ${spaces} ${size} preserveAspectRatio="none">\n${this.elements.join('\n')}\n</svg>\n`;
  }

  add(element: string): void {
    this.elements.push(element);
  }

  /** Runs `draw` with everything outside a box left untouched. A clip is slow to paint, so there is one only at need. */
  within(box: Box, draw: () => void): void {
    const [start, clip] = [this.elements.length, { box, isCrossed: false }];
    this.clip = clip;
    draw();
    this.clip = undefined;
    if (!clip.isCrossed) return;
    const id = `clip-${[box.left, box.top, box.right, box.bottom].map(Math.round).join('-')}`;
    const rectangle = `<rect ${placed(box)} fill-opacity="0"/>`;
    // The unseen rectangle keeps the group on the page: resvg aborts the process over one that lies far off it.
    this.elements.splice(
      start,
      0,
      `<clipPath id="${id}"><rect ${placed(box)}/></clipPath>`,
      `<g clip-path="url(#${id})">${rectangle}`,
    );
    this.add('</g>');
  }

  /** Fills closed paths as one shape. */
  fill(paths: readonly Path[], colour: Colour): void {
    this.path(paths, 'Z', paint('fill', colour));
  }

  /** Fills one piece of a surface, with no pale seam between it and the next. */
  tile(path: Path, colour: Colour): void {
    const overlaps = this.medium.isVector && colour[3] === 1;
    const edge = overlaps
      ? `${paint('stroke', colour)} stroke-width=".3" stroke-linejoin="bevel"`
      : 'shape-rendering="crispEdges"';
    this.path([path], 'Z', `${paint('fill', colour)} ${edge}`);
  }

  /** @param dashes The lengths of dashes and gaps, in turn. */
  stroke(paths: readonly Path[], colour: Colour, width: number, dashes: readonly number[] = []): void {
    const pattern = dashes.length > 0 ? ` stroke-dasharray="${dashes.join(' ')}"` : '';
    const join = width > 1.5 ? 'round' : 'bevel';
    this.path(
      paths,
      '',
      `fill="none" ${paint('stroke', colour)} stroke-width="${width}" stroke-linejoin="${join}"${pattern}`,
    );
  }

  circle(x: number, y: number, radius: number, fill: Colour, edge?: { colour: Colour; width: number }): void {
    if (Number.isNaN(x + y)) return;
    this.reach(x - radius, y - radius);
    this.reach(x + radius, y + radius);
    const outline = edge ? ` ${paint('stroke', edge.colour)} stroke-width="${edge.width}"` : '';
    this.add(`<circle cx="${short(x)}" cy="${short(y)}" r="${radius}" ${paint('fill', fill)}${outline}/>`);
  }

  fillBox(box: Box, colour: Colour): void {
    this.rectangle('rect', box, paint('fill', colour));
  }

  /** Stretches an image over a box, with its pixels as sharp squares. */
  image(box: Box, bitmap: Bitmap): void {
    const look = 'preserveAspectRatio="none" image-rendering="optimizeSpeed"';
    const forBrowsers = this.medium.isVector ? ' style="image-rendering:pixelated"' : '';
    // A drawing that is painted at once gains nothing from compression.
    const png = encodePng(bitmap, this.medium.isVector ? {} : { level: 0 });
    const source = `data:image/png;base64,${host.base64(png)}`;
    this.rectangle('image', box, `${look}${forBrowsers} xlink:href="${source}"`);
  }

  /** On a screen it moves to whole pixels, so that its edges are sharp. */
  private rectangle(tag: string, box: Box, attributes: string): void {
    const { scale, isVector } = this.medium;
    const snap = (value: number): number =>
      isVector || !Number.isInteger(scale) ? value : Math.round(value * scale) / scale;
    const [left, top, right, bottom] = [box.left, box.top, box.right, box.bottom].map(snap);
    if (!(right - left > 0.01 && bottom - top > 0.01)) return;
    this.reach(left, top);
    this.reach(right, bottom);
    this.add(`<${tag} ${placed({ left, top, right, bottom })} ${attributes}/>`);
  }

  private path(paths: readonly Path[], end: string, attributes: string): void {
    let steps = '';
    for (const path of paths) {
      if (path.length < 4 || path.some(Number.isNaN)) continue;
      for (let i = 0; i < path.length; i += 2) {
        const x = path[i];
        const y = path[i + 1];
        this.reach(x, y);
        if (i > 0 && x === path[i - 2]) steps += `V${short(y)}`;
        else if (i > 0 && y === path[i - 1]) steps += `H${short(x)}`;
        else steps += `${i === 0 ? 'M' : 'L'}${short(x)} ${short(y)}`;
      }
      steps += end;
    }
    if (steps) this.add(`<path d="${steps}" ${attributes}/>`);
  }

  private reach(x: number, y: number): void {
    if (!this.clip) return;
    const { left, top, right, bottom } = this.clip.box;
    if (x < left - 0.6 || x > right + 0.6 || y < top - 0.6 || y > bottom + 0.6) this.clip.isCrossed = true;
  }
}

/** Renderers work in single precision, and give up on what lies much further off than this. */
const FARTHEST = 1e6;

export function short(value: number): number {
  return Math.round(100 * clamp(value, -FARTHEST, FARTHEST)) / 100;
}

export function paint(part: 'fill' | 'stroke', [red, green, blue, alpha]: Colour): string {
  const hex = ((1 << 24) | (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue)).toString(16);
  return `${part}="#${hex.slice(1)}"${alpha < 1 ? ` ${part}-opacity="${short(alpha)}"` : ''}`;
}

function placed({ left, top, right, bottom }: Box): string {
  const [width, height] = [short(short(right) - short(left)), short(short(bottom) - short(top))];
  return `x="${short(left)}" y="${short(top)}" width="${width}" height="${height}"`;
}
