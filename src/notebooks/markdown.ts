import { existsSync, readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { Marked, type MarkedExtension } from 'marked';
import markedKatex from 'marked-katex-extension';
import { textOf, type NotebookCell } from './notebook.js';

const IMAGE_TYPES = new Map(
  Object.entries({ '.png': 'png', '.jpg': 'jpeg', '.jpeg': 'jpeg', '.gif': 'gif', '.svg': 'svg+xml' }),
);

/** HTML that needs no other file: mathematics is MathML, which browsers set themselves, and pictures are inside it. */
export function markdownHtml(
  text: string,
  folder: string,
  attachments: NotebookCell['attachments'] = {},
  extensions: readonly MarkedExtension[] = [],
): string {
  const marked = new Marked(markedKatex({ output: 'mathml', throwOnError: false, nonStandard: true }), ...extensions, {
    walkTokens: (token) => {
      if (token.type === 'image') token.href = embedded(token.href as string, folder, attachments);
    },
  });
  return marked.parse(text, { async: false });
}

function embedded(address: string, folder: string, attachments: NonNullable<NotebookCell['attachments']>): string {
  const [attached] = Object.entries(attachments[address.replace(/^attachment:/, '')] ?? {});
  if (attached) return `data:${attached[0]};base64,${textOf(attached[1])}`;
  const path = resolve(folder, address);
  const type = IMAGE_TYPES.get(extname(path).toLowerCase());
  return type && existsSync(path) ? `data:image/${type};base64,${readFileSync(path, 'base64')}` : address;
}
