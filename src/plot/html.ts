import { host } from '#host';
import { settings } from './settings.js';
import { escapeHtml } from './text.js';

const READY = 'ficklab-plotly-ready';

/** Draws the figure beside the image that holds its place, and then takes the image away. */
const DRAW = `(box, figure) => {
  const draw = () => Plotly.newPlot(box.appendChild(document.createElement('div')), figure)
    .then(() => box.querySelector('img')?.remove());
  if (window.Plotly) draw(); else addEventListener('${READY}', draw, { once: true });
}`;

let libraryIsInlined = false;

/** A figure's HTML in a notebook. It is only the image unless the settings ask for the library. */
export function figureHtml(figure: unknown, base64Png: string, description: string): string {
  if (!settings.inlinePlotly) {
    libraryIsInlined = false;
    return imageHtml(base64Png, description);
  }
  const library = libraryIsInlined ? '' : plotlyScript();
  libraryIsInlined = true;
  return library + interactiveHtml(figure, base64Png);
}

/** An image that becomes the interactive figure where scripts run and {@link plotlyScript} is on the page. */
export function interactiveHtml(figure: unknown, base64Png?: string): string {
  const id = `figure-${Math.random().toString(36).slice(2)}`;
  const json = JSON.stringify(figure).replaceAll('<', '\\u003c');
  const image = base64Png === undefined ? '' : imageHtml(base64Png, 'figure');
  return `<div id="${id}">${image}</div><script>(${DRAW})(document.getElementById('${id}'), ${json})</script>`;
}

/** The whole of plotly.js, hidden from any module loader on the page so that it defines the global `Plotly`. */
export function plotlyScript(): string {
  const source = host.plotlySource().replace(/<(?=\/script|!--)/gi, '\\x3c');
  return `<script>(function (define, module, exports) {${source}\n}).call(window); dispatchEvent(new Event('${READY}'))</script>`;
}

export function htmlPage(title: string, body: string): string {
  const head = `<meta charset="utf-8"><title>${escapeHtml(title)}</title>`;
  return `<!doctype html>\n<html lang="en"><head>${head}</head><body>${body}</body></html>\n`;
}

function imageHtml(base64Png: string, description: string): string {
  return `<img alt="${escapeHtml(description)}" src="data:image/png;base64,${base64Png}">`;
}
