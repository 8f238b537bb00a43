import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { MarkedExtension } from 'marked';
import { PACKAGE_ROOT } from '../host/node/folders.js';
import { htmlPage } from '../plot/html.js';
import { markdownHtml } from './markdown.js';

const FRONT_SOURCE = 'docs/README.md';
export const FRONT_PAGE = pageOf(FRONT_SOURCE);

const HEAD = `<meta name="viewport" content="width=device-width"><style>
:root { color-scheme: light dark }
body { max-width: 56rem; margin: 1.5rem auto; padding: 0 1rem; font: 16px/1.55 system-ui, sans-serif }
code { font-size: 0.88em } pre { padding: 0.7rem 0.9rem; overflow-x: auto; background: #8881; border-radius: 6px }
table { display: block; overflow-x: auto; border-collapse: collapse } img { max-width: 100% }
th, td { padding: 0.3rem 0.7rem; border: 1px solid #8885; text-align: left; vertical-align: top }
h1, h2 { border-bottom: 1px solid #8885 }
</style>`;

/** Where a notebook opens, by its path within the examples, from a page. With no address, its link gives the file. */
export type NotebookAddress = (path: string, page: string) => string | undefined;

/** The manual as pages that need no network, by path: its front page, and all that links lead to from there. */
export function manualFiles(addressOf: NotebookAddress): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>();
  const sources = new Set([FRONT_SOURCE]);
  const follow = (source: string, href: string): string | undefined => {
    if (/^(#|[a-z]+:)/.test(href)) return href;
    const [, file, anchor] = /^([^#]*)(.*)$/.exec(href)!;
    const target = posix.join(posix.dirname(source), decodeURI(file));
    // An installed package has neither tests nor sources.
    if (!statSync(join(PACKAGE_ROOT, target), { throwIfNoEntry: false })?.isFile()) return undefined;
    const address =
      /^notebooks\/.*\.ipynb$/.test(target) && addressOf(posix.relative('notebooks', target), pageOf(source));
    if (!address) sources.add(target);
    return address || pageOf(file) + anchor;
  };
  for (const source of sources) {
    const bytes = readFileSync(join(PACKAGE_ROOT, source));
    const isPage = pageOf(source) !== source;
    files.set(pageOf(source), isPage ? page(source, bytes.toString(), (href) => follow(source, href)) : bytes);
  }
  return files;
}

function pageOf(path: string): string {
  return path.replace(/\.md$/, '.html');
}

function page(source: string, text: string, follow: (href: string) => string | undefined): string {
  const folder = posix.dirname(source);
  const home = source === FRONT_SOURCE ? '' : `[The ficklab manual](${posix.relative(folder, FRONT_SOURCE)})\n\n`;
  const body = markdownHtml(home + text, join(PACKAGE_ROOT, folder), {}, [anchors(), links(follow)]);
  return htmlPage(/^# (.*)/m.exec(text)?.[1] ?? 'ficklab', HEAD + body);
}

/** Headings get the ids that they have on GitHub, for which the links are written. */
function anchors(): MarkedExtension {
  const uses = new Map<string, number>();
  return {
    renderer: {
      heading({ text, tokens, depth }) {
        const name = text
          .toLowerCase()
          .replace(/[^\p{L}\p{N}_ -]/gu, '')
          .replaceAll(' ', '-');
        const earlier = uses.get(name) ?? 0;
        uses.set(name, earlier + 1);
        return `<h${depth} id="${name}${earlier ? `-${earlier}` : ''}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  };
}

/** A link that leads nowhere is left as its text. */
function links(follow: (href: string) => string | undefined): MarkedExtension {
  return {
    renderer: {
      link(token) {
        const href = follow(token.href);
        if (href === undefined) return this.parser.parseInline(token.tokens);
        token.href = href;
        return false;
      },
    },
  };
}
