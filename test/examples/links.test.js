import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { marked } from 'marked';
import { scratchFolder } from '../support/scratch-folder.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The Markdown tokens of a page, or of a notebook's text cells, at any depth. */
function tokensOf(path) {
  const text = readFileSync(path, 'utf8');
  const cells = path.endsWith('.ipynb') ? JSON.parse(text).cells : [{ cell_type: 'markdown', source: text }];
  const tokens = [];
  for (const { source } of cells.filter((cell) => cell.cell_type === 'markdown')) {
    marked.walkTokens(marked.lexer([source].flat().join('')), (token) => void tokens.push(token));
  }
  return tokens;
}

/** The anchor that GitHub gives a heading. */
function anchorOf({ text }) {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** `page: link` for each relative link or image that leads to no file, or to no heading. */
function brokenLinks(root, pages) {
  const parsed = new Map();
  const tokens = (path, ...types) => {
    if (!parsed.has(path)) parsed.set(path, tokensOf(path));
    return parsed.get(path).filter(({ type }) => types.includes(type));
  };
  const resolves = (from, href) => {
    const [file, anchor] = href.split('#').map(decodeURIComponent);
    const target = file ? join(dirname(from), file) : from;
    return existsSync(target) && (!anchor || tokens(target, 'heading').map(anchorOf).includes(anchor));
  };
  return pages.flatMap((page) =>
    tokens(join(root, page), 'link', 'image')
      .filter(({ href }) => !/^[a-z]+:/.test(href) && !resolves(join(root, page), href))
      .map(({ href }) => `${page}: ${href}`),
  );
}

describe('the links of the manual and the notebooks', () => {
  it('all lead to a file, and to a heading in it', () => {
    const pages = ['docs', 'notebooks']
      .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
      .filter((name) => /\.(md|ipynb)$/.test(name) && !name.includes('.ipynb_checkpoints'));
    assert.deepEqual(brokenLinks(ROOT, ['README.md', ...pages]), []);
  });

  it('are found out when they do not, also in a table or a notebook', () => {
    const folder = scratchFolder({
      'a.md': "# A cell's `dict`\n\n[good](#a-cells-dict)\n\n| x |\n| - |\n| [bad](a.md#gone) |\n",
      'b.ipynb': JSON.stringify({ cells: [{ cell_type: 'markdown', source: ['[good](a.md) ', '![bad](gone.png)'] }] }),
    });
    assert.deepEqual(brokenLinks(folder, ['a.md', 'b.ipynb']), ['a.md: a.md#gone', 'b.ipynb: gone.png']);
  });
});
