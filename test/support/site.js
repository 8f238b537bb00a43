/* global jupyterapp, document, HTMLInputElement, DataTransfer */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { OutputCollector } from '../../dist/notebooks/output-collector.js';
import { LabPage } from './lab-page.js';
import { until } from './until.js';

/** Plain http, and not localhost: a browser then grants no service worker, no isolation and no `crypto.subtle`. */
const ADDRESS = 'http://school.test/some/course/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * A plain file server for a site. It is the browser's proxy, so it sees every request, and passes none on.
 * `served` lists the files that it has sent, and `foreign` what a page has asked of other hosts.
 */
async function serve(folder) {
  const [served, foreign] = [[], []];
  const server = createServer(async ({ url, headers }, response) => {
    const { host, pathname } = new URL(url, ADDRESS);
    if (host !== new URL(ADDRESS).host && (headers.referer || headers.origin)) foreign.push(url);
    const file = join(folder, decodeURIComponent(pathname.slice(new URL(ADDRESS).pathname.length)));
    const bytes = url.startsWith(ADDRESS) && (await readFile(file).catch(() => undefined));
    if (bytes) served.push(file);
    response.writeHead(bytes ? 200 : 404, { 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(bytes || undefined);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { server, served, foreign };
}

/** A site that is open in a browser. Its own methods need only a page's `goto` and `evaluate`. */
class SitePage extends LabPage {
  /** Follows the link to a notebook, and waits for its kernel. */
  async open(path) {
    await this.page.goto(`${ADDRESS}lab/index.html?path=${path}`);
    await this.ready(path);
  }

  async ready(path) {
    await until(() =>
      this.page.evaluate((path) => {
        const session = globalThis.jupyterapp?.shell.currentWidget?.sessionContext;
        return (
          session?.path === path &&
          session.kernelDisplayStatus === 'idle' &&
          !document.querySelector('#jupyterlab-splash')
        );
      }, path),
    );
  }

  /** Waits until the page has such an element, with this in its text. */
  shows(selector, text = '') {
    const isThere = ([selector, text]) =>
      [...document.querySelectorAll(selector)].some(({ textContent }) => textContent.includes(text));
    return until(() => this.page.evaluate(isThere, [selector, text]));
  }

  /** Clears the open notebook's outputs, and runs its cells until one draws. Gives that PNG. */
  async firstPicture() {
    await this.command('notebook:clear-all-cell-outputs');
    const picture = '.jp-Notebook .jp-OutputArea img';
    const types = await this.page.evaluate(() =>
      jupyterapp.shell.currentWidget.content.widgets.map(({ model }) => model.type),
    );
    for (const [index, type] of types.entries()) {
      if (type !== 'code') continue;
      await this.run(index);
      const outputs = await this.page.evaluate(() =>
        JSON.stringify(jupyterapp.shell.currentWidget.content.activeCell.model.outputs.toJSON()),
      );
      if (outputs.includes('image/png')) break;
    }
    await this.page.evaluate(() => {
      const notebook = jupyterapp.shell.currentWidget.content;
      return void notebook.scrollToItem(notebook.activeCellIndex);
    });
    await this.shows(picture);
    return Buffer.from(
      (await this.page.evaluate((picture) => document.querySelector(picture).src, picture)).split(',')[1],
      'base64',
    );
  }

  /**
   * Runs code and gives each piece's outputs, as a notebook stores them. It runs in the open notebook's kernel, or in a
   * new one for the notebook `path`. With `interruptAt`, it is interrupted once it has printed that.
   */
  async outputsOf(cells, { path, interruptAt } = {}) {
    const messages = await this.page.evaluate(
      async ({ cells, path, interruptAt }) => {
        const session = path
          ? await jupyterapp.serviceManager.sessions.startNew({
              path,
              name: path,
              type: 'console',
              kernel: { name: 'ficklab' },
            })
          : jupyterapp.shell.currentWidget.sessionContext.session;
        const all = [];
        for (const code of cells) {
          const [future, own] = [session.kernel.requestExecute({ code }), []];
          future.onIOPub = ({ header, content }) => {
            if (/^(stream|error|execute_result|(update_)?display_data)$/.test(header.msg_type))
              own.push([header.msg_type, content]);
            if (interruptAt && content.text?.includes(interruptAt)) session.kernel.interrupt();
          };
          await future.done;
          all.push(own);
        }
        if (path) await session.shutdown();
        return JSON.stringify(all);
      },
      { cells, path, interruptAt },
    );
    const collector = new OutputCollector();
    return JSON.parse(messages).map((own) => {
      const outputs = collector.startCell();
      for (const message of own) collector.add(...message);
      return outputs;
    });
  }

  /** All that some code prints, gives or throws, as text. */
  async text(code, options) {
    const [outputs] = await this.outputsOf([code], options);
    const texts = outputs.map(({ text, data, traceback }) => text ?? data?.['text/plain'] ?? traceback.join('\n'));
    return stripVTControlCharacters(texts.join(''));
  }

  /** Uploads files, given as their contents by name, with the file browser's button. */
  async upload(files) {
    const chosen = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString('base64')]);
    await this.page.evaluate((chosen) => {
      // In place of the system's dialog.
      HTMLInputElement.prototype.click = function () {
        delete HTMLInputElement.prototype.click;
        const transfer = new DataTransfer();
        for (const [name, base64] of chosen) transfer.items.add(new File([Uint8Array.fromBase64(base64)], name));
        this.files = transfer.files;
        this.dispatchEvent(new Event('change'));
      };
      document.querySelector('.jp-FileBrowser jp-button[title="Upload Files"]').click();
    }, chosen);
    for (const [name] of chosen) await this.lists(name);
  }

  lists(name) {
    return this.shows('.jp-DirListing-itemText', name);
  }

  /** The bytes that the file browser's Download gives. */
  async download(path) {
    const bytes = await this.page.evaluate(async (path) => {
      const response = await fetch(await jupyterapp.serviceManager.contents.getDownloadUrl(path));
      return response.ok && new Uint8Array(await response.arrayBuffer()).toBase64();
    }, path);
    assert.ok(bytes, `the file browser has no ${path}`);
    return Buffer.from(bytes, 'base64');
  }
}

/** Serves a site's folder to `chromiumTab` or `firefoxTab`, with nothing in its cache. Call `close()` after. */
export async function visitSite(folder, openTab) {
  const { server, served, foreign } = await serve(folder);
  // A proxy is not told who asks for https.
  const tab = await openTab(server.address().port, (url) => /^(https|wss?):/.test(url) && foreign.push(url));
  const close = () => tab.close().finally(() => server.close().closeAllConnections());
  return Object.assign(new SitePage(tab.page, close), { served, foreign });
}
