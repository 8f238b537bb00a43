import { parseColour, type Colour } from '../colour/colour.js';
import { clamp } from '../numbers.js';
import { Coverage, type Box } from './coverage.js';

/** Points as x, y, x, y… */
export type Path = number[];

/** An opaque RGB image. Coordinates are those of the figure's layout, which `scale` turns into pixels. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  private readonly coverage: Coverage;
  private clip: Box;

  constructor(
    width: number,
    height: number,
    readonly scale: number,
    background: string,
  ) {
    this.width = Math.round(width * scale);
    this.height = Math.round(height * scale);
    this.pixels = new Uint8Array(3 * this.width * this.height);
    this.coverage = new Coverage(this.width, this.height);
    this.clip = { left: 0, top: 0, right: this.width, bottom: this.height };
    const [red, green, blue, alpha] = parseColour(background);
    this.pixels.set([red, green, blue].map((channel) => 255 + alpha * (channel - 255)));
    for (let done = 3; done < this.pixels.length; done *= 2) this.pixels.copyWithin(done, 0, done);
  }

  /** Runs `draw` with everything outside a box left untouched. */
  within(box: Box, draw: () => void): void {
    const outer = this.clip;
    this.clip = this.pixelsOf(box);
    draw();
    this.clip = outer;
  }

  /** The whole pixels of a box that may be drawn on. */
  pixelsOf({ left, top, right, bottom }: Box): Box {
    const { scale, clip } = this;
    const across = (x: number): number => clamp(Math.round(x * scale), clip.left, clip.right);
    const down = (y: number): number => clamp(Math.round(y * scale), clip.top, clip.bottom);
    return { left: across(left), top: down(top), right: across(right), bottom: down(bottom) };
  }

  /** Fills closed paths as one shape. A path that winds the other way cuts a hole. */
  fill(paths: Iterable<Path>, colour: Colour): void {
    const { coverage, scale, clip } = this;
    for (const path of paths) {
      for (let to = 0, from = path.length - 2; to < path.length; from = to, to += 2) {
        coverage.addEdge(path[from] * scale, path[from + 1] * scale, path[to] * scale, path[to + 1] * scale, clip);
      }
    }
    coverage.drain((x, y, share) => this.blend(x, y, colour, share));
  }

  /** Fills a box, moved to whole pixels so that its edges are sharp. */
  fillBox(box: Box, colour: Colour): void {
    const { left, top, right, bottom } = this.pixelsOf(box);
    for (let x = left; x < right; x++) this.blendColumn(x, top, bottom, colour, 1);
  }

  /** Lays a colour over the pixels of one column, from `top` to just before `bottom`. */
  blendColumn(x: number, top: number, bottom: number, colour: Colour, share: number): void {
    if (share * colour[3] < 1) {
      for (let y = top; y < bottom; y++) this.blend(x, y, colour, share);
      return;
    }
    const { pixels, width } = this;
    const red = (colour[0] + 0.5) | 0;
    const green = (colour[1] + 0.5) | 0;
    const blue = (colour[2] + 0.5) | 0;
    for (let at = 3 * (top * width + x); at < 3 * bottom * width; at += 3 * width) {
      pixels[at] = red;
      pixels[at + 1] = green;
      pixels[at + 2] = blue;
    }
  }

  /** Lays a colour over one pixel. */
  blend(x: number, y: number, colour: Colour, share: number): void {
    const { pixels } = this;
    const at = 3 * (y * this.width + x);
    const alpha = share * colour[3];
    pixels[at] += alpha * (colour[0] - pixels[at]) + 0.5;
    pixels[at + 1] += alpha * (colour[1] - pixels[at + 1]) + 0.5;
    pixels[at + 2] += alpha * (colour[2] - pixels[at + 2]) + 0.5;
  }
}
