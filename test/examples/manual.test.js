import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { manualFiles } from '../../dist/notebooks/manual.js';

describe('the manual as pages', () => {
  let files;
  before(() => (files = manualFiles(() => undefined)));

  it('leads from its front page to every other', () => {
    const sources = readdirSync(new URL('../../docs', import.meta.url), { recursive: true });
    const pages = sources.filter((name) => name.endsWith('.md')).map((name) => `docs/${name.replaceAll(sep, '/')}`);
    assert.deepEqual(
      pages.filter((name) => !files.has(name.replace(/md$/, 'html'))),
      [],
    );
  });

  it('has the page and the heading of every link, and every picture inside', () => {
    const broken = [];
    for (const [path, html] of [...files].filter(([path]) => path.endsWith('.html'))) {
      for (const [, address] of html.matchAll(/<(?:a href|img src)="(?!data:|https:)(.*?)"/g)) {
        const { pathname, hash } = new URL(address, `file:///${path}`);
        const target = files.get(pathname.slice(1));
        if (!target || (hash && !target.includes(`id="${decodeURI(hash.slice(1))}"`)))
          broken.push(`${path}: ${address}`);
      }
    }
    assert.deepEqual(broken, []);
  });
});
