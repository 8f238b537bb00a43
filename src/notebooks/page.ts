import { stripVTControlCharacters } from 'node:util';
import type { MimeBundle } from '../plot/display.js';
import { PLOTLY_MIME } from '../plot/figure/plotly.js';
import { htmlPage, interactiveHtml, plotlyScript } from '../plot/html.js';
import { escapeHtml } from '../plot/text.js';
import { markdownHtml } from './markdown.js';
import { textOf, type Lines, type Notebook, type NotebookCell, type StoredOutput } from './notebook.js';

const STYLE = `<style>
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.55 system-ui, sans-serif; color: #1f2328; background: #fff }
pre { margin: 0.5rem 0; padding: 0.5rem 0.8rem; overflow-x: auto; font-size: 13px; line-height: 1.4 }
pre.source { margin-top: 1rem; background: #f6f8fa; border: 1px solid #d1d9e0; border-radius: 6px }
pre.stderr { background: #fff1f0; white-space: pre-wrap }
table { border-collapse: collapse } th, td { padding: 0.2rem 0.7rem } img { max-width: 100% }
</style>`;

/** A notebook as one HTML file that needs no network. Figures are pictures until its scripts have run. */
export function notebookPage({ cells }: Notebook, title: string, folder: string): string {
  const hasFigures = cells
    .flatMap(({ outputs = [] }) => outputs)
    .some((output) => 'data' in output && PLOTLY_MIME in output.data);
  const body = cells.map((cell) => cellHtml(cell, folder));
  return htmlPage(title, [STYLE, ...body, hasFigures ? plotlyScript() : ''].join('\n'));
}

function cellHtml({ cell_type: type, source, outputs = [], attachments }: NotebookCell, folder: string): string {
  if (type === 'markdown') return markdownHtml(textOf(source), folder, attachments);
  if (type === 'raw') return preformatted(source);
  return [preformatted(source, 'source'), ...outputs.map((output) => outputHtml(output, folder))].join('\n');
}

function outputHtml(output: StoredOutput, folder: string): string {
  if (output.output_type === 'stream') return preformatted(output.text, output.name);
  if (output.output_type === 'error') return preformatted(output.traceback.join('\n'), 'stderr');
  return `<div>${bundleHtml(output.data, folder)}</div>`;
}

function bundleHtml(bundle: MimeBundle, folder: string): string {
  const text = (type: string): string => textOf((bundle[type] ?? '') as Lines);
  if (PLOTLY_MIME in bundle) return interactiveHtml(bundle[PLOTLY_MIME], text('image/png') || undefined);
  if ('text/html' in bundle) return text('text/html');
  if ('text/markdown' in bundle) return markdownHtml(text('text/markdown'), folder);
  if ('image/svg+xml' in bundle) return text('image/svg+xml');
  if ('image/png' in bundle) return `<img alt="" src="data:image/png;base64,${escapeHtml(text('image/png'))}">`;
  return preformatted(text('text/plain'), 'application/vnd.jupyter.stderr' in bundle ? 'stderr' : 'stdout');
}

function preformatted(text: Lines, kind = 'stdout'): string {
  return `<pre class="${escapeHtml(kind)}">${escapeHtml(stripVTControlCharacters(textOf(text)))}</pre>`;
}
