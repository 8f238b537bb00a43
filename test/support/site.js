/* global jupyterapp */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { OutputCollector } from '../../dist/notebooks/output-collector.js';
import { LabPage } from './lab-page.js';
import { scratchFolder } from './scratch-folder.js';

/** Plain http, and not localhost: a browser then grants no service worker, no isolation and no `crypto.subtle`. */
const ADDRESS = 'http://school.test/some/course/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const PATIENCE_MS = 60_000;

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
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, served, foreign };
}

/** A site that is open in a browser. */
class SitePage extends LabPage {
  /** Follows the link to a notebook, and waits for its kernel. */
  async open(path) {
    await this.page.goto(`${ADDRESS}lab/index.html?path=${path}`);
    await this.ready(path);
  }

  async ready(path) {
    await this.page.waitForFunction(
      (path) => {
        const session = globalThis.jupyterapp?.shell.currentWidget?.sessionContext;
        return session?.path === path && session.kernelDisplayStatus === 'idle';
      },
      path,
      { polling: 200 },
    );
    await this.page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  }

  /** Clears the open notebook's outputs, and runs its cells until one draws. Gives that PNG. */
  async firstPicture() {
    await this.command('notebook:clear-all-cell-outputs');
    const picture = this.page.locator('.jp-Notebook .jp-OutputArea img').first();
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
      return notebook.scrollToItem(notebook.activeCellIndex);
    });
    return Buffer.from((await picture.getAttribute('src')).split(',')[1], 'base64');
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
    const folder = scratchFolder(files);
    const button = this.page.locator('.jp-FileBrowser jp-button[title="Upload Files"]');
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), button.click()]);
    await chooser.setFiles(Object.keys(files).map((name) => join(folder, name)));
    for (const name of Object.keys(files)) await this.listed(name).waitFor();
  }

  listed(name) {
    return this.page.locator('.jp-DirListing-itemText').getByText(name, { exact: true });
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

/** Serves a site's folder to a browser that `launch` starts, with nothing in its cache. Call `close()` after. */
export async function visitSite(folder, launch) {
  const { server, served, foreign } = await serve(folder);
  let browser;
  const close = async () => {
    await browser?.close();
    server.close().closeAllConnections();
  };
  try {
    browser = await launch({ proxy: { server: `http://127.0.0.1:${server.address().port}` } });
    // Firefox ESR cannot be told a colour scheme.
    const context = await browser.newContext({ viewport: { width: 1200, height: 1400 }, colorScheme: null });
    // A proxy is not told who asks for https.
    context.on('request', (request) => /^(https|wss?):/.test(request.url()) && foreign.push(request.url()));
    context.setDefaultTimeout(PATIENCE_MS);
    return Object.assign(new SitePage(await context.newPage(), close), { served, foreign });
  } catch (error) {
    await close();
    throw error;
  }
}
