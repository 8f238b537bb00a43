import { host } from '#host';
import { checkedCount } from '../../model/checks.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../display.js';
import { figureHtml, htmlPage, interactiveHtml, plotlyScript } from '../html.js';
import { bitmapOf, drawForScreen } from '../saving/pictures.js';
import { encodePng } from '../saving/png.js';
import { saveFigure, type SaveOptions } from '../saving/save.js';
import { labelText } from '../text.js';
import { forNotebook } from './darken.js';
import { encode, isAttributes } from './encode.js';
import { playable } from './playback.js';
import { PLOTLY_MIME, type Attributes, type Frame, type Layout, type Trace } from './plotly.js';

const CONFIG = { displaylogo: false, showSendToCloud: false };

/**
 * A Plotly figure. It shows itself in a notebook, and its `data` and `layout` are Plotly's own, there to be changed.
 *
 * @example
 * ```ts
 * sim.field.FGF.plot().relayout({ title: 'Day 1' }).save('fgf.svg');
 * ```
 */
export class Figure implements Displayable {
  /** Plotly's traces: one for each curve, map or surface. */
  data: Trace[];
  /** Plotly's layout: the axes, the titles and the size. */
  layout: Layout;
  /** The frames that the slider steps through, if there is one. */
  frames: Frame[];

  /** @internal */
  constructor(data: Trace[], layout: Layout, frames: Frame[] = []) {
    this.data = data;
    this.layout = layout;
    this.frames = frames;
  }

  /** Merges Plotly attributes into the layout, as in `figure.relayout({ yaxis: { type: 'log' } })`. Annotations are added. */
  relayout(attributes: Attributes): this {
    merge(this.layout, attributes);
    return this;
  }

  /** Merges Plotly attributes into a trace, the first by default. */
  restyle(attributes: Attributes, trace = 0): this {
    if (!this.data[trace]) throw new RangeError(`there is no trace ${trace}; the last is ${this.data.length - 1}`);
    merge(this.data[trace], attributes);
    return this;
  }

  /** The figure as `Plotly.newPlot` takes it, with large arrays in Plotly's binary form. */
  toJSON(): Attributes {
    return encode({ ...playable(this), config: CONFIG }) as Attributes;
  }

  /** The bytes of a PNG image, with `scale` pixels for each of the layout's. */
  toPng(scale = 1): Uint8Array {
    return encodePng(bitmapOf(drawForScreen(this, checkedCount('scale', scale))));
  }

  /** An interactive page that needs no network. */
  toHtml(): string {
    return htmlPage(this.description(), plotlyScript() + this.embedded());
  }

  /**
   * Writes a `.png`, an `.svg` or an `.html` page at once. A number in place of the options is their `scale`.
   * What the file cannot show gets a warning.
   */
  save(path: `${string}.${'png' | 'svg' | 'html'}`, options?: SaveOptions | number): void;
  /** Writes those, or a `.pdf`, or of an animation a `.gif` or an `.mp4`. Await the last three. */
  save(path: string, options?: SaveOptions | number): Promise<void> | void;
  save(path: string, options: SaveOptions | number = {}): Promise<void> | void {
    return saveFigure(this, path, typeof options === 'number' ? { scale: options } : options);
  }

  [DISPLAY](): MimeBundle {
    const { data, layout, frames } = forNotebook(this);
    const shown = new Figure(data, layout, frames);
    const [json, png] = [shown.toJSON(), shown.base64Png()];
    return { [PLOTLY_MIME]: json, 'text/html': figureHtml(json, png, this.description()), ...this.still(png) };
  }

  /**
   * The picture alone. It is cheap to send and can be redrawn in place, which Plotly's renderer does not allow.
   * @internal
   */
  still(png = host.base64(encodePng(bitmapOf(drawForScreen(forNotebook(this), 1)), { level: 1 }))): MimeBundle {
    return { 'image/png': png, 'text/plain': `Figure: ${this.description()}` };
  }

  /**
   * HTML for a page that has plotly.js on it.
   * @internal
   */
  embedded(): string {
    return interactiveHtml(this.toJSON(), this.base64Png());
  }

  private base64Png(): string {
    return host.base64(this.toPng());
  }

  /** @internal */
  description(): string {
    const { title, annotations = [] } = this.layout;
    const labels = [title?.text, ...annotations.map(({ text }) => text)];
    return labels.flatMap((label) => (label ? labelText(label) : [])).join(', ') || 'untitled';
  }
}

function merge(target: Attributes, patch: Attributes): void {
  for (const [key, value] of Object.entries(patch)) {
    const present = Object.hasOwn(target, key) ? target[key] : undefined;
    if (isAttributes(present) && isAttributes(value)) merge(present, value);
    else if (key === 'annotations' && Array.isArray(present)) target[key] = present.concat(value);
    // Plotly ignores a title that is a bare string.
    else if (key === 'title' && typeof value === 'string') target.title = { ...(present as object), text: value };
    else target[key] = value;
  }
}
