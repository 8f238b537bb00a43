/* global jupyterapp, document */
import { launchChromium } from './chromium.js';
import { startJupyter } from './jupyter.js';

const PATIENCE_MS = 60_000;
const SETTINGS = {
  // Every cell is in the page, not only those in view.
  '@jupyterlab/notebook-extension:tracker': { windowingMode: 'none' },
  '@jupyterlab/docmanager-extension:plugin': { autosave: false },
  '@jupyterlab/apputils-extension:notification': { fetchNews: 'false', checkForUpdates: false },
};

/** A notebook that is open in JupyterLab. Cells count from 0, Markdown ones included. */
export class LabPage {
  constructor(page, close) {
    Object.assign(this, { page, close });
  }

  cell(index) {
    return this.page.locator('.jp-Notebook .jp-Cell').nth(index);
  }

  outputs(index) {
    return this.cell(index).locator('.jp-OutputArea');
  }

  /** Starts one of JupyterLab's commands. It gives a promise of the command's end. */
  command(id, options = {}) {
    return this.page.evaluate(
      ([id, options]) => jupyterapp.commands.execute(id, options).then(() => {}),
      [id, options],
    );
  }

  async run(index) {
    await this.page.evaluate((index) => void (jupyterapp.shell.currentWidget.content.activeCellIndex = index), index);
    await this.command('notebook:run-cell');
  }

  runAll() {
    return this.command('notebook:run-all-cells');
  }

  /** Types into a cell, presses Tab and picks one of the completions. It gives the cell's text then. */
  async complete(index, typed, choice) {
    const editor = this.cell(index).locator('.cm-content');
    await editor.click();
    await editor.pressSequentially(typed);
    await editor.press('Tab');
    await this.page.locator('.jp-Completer-item', { hasText: choice }).click();
    return editor.innerText();
  }

  /** 'light' or 'dark'. */
  async setTheme(theme) {
    const name = theme === 'dark' ? 'JupyterLab Dark' : 'JupyterLab Light';
    await this.command('apputils:change-theme', { theme: name });
    await this.page.waitForFunction((name) => document.body.dataset.jpThemeName === name, name);
    await this.page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  }

  /** Saves a picture of the whole notebook, however long. */
  async screenshot(path) {
    const size = this.page.viewportSize();
    const height = await this.page
      .locator('.jp-Notebook .jp-WindowedPanel-viewport')
      .evaluate((all) => all.scrollHeight);
    await this.page.setViewportSize({ ...size, height: height + 200 });
    await this.page.locator('.jp-Notebook .jp-WindowedPanel-outer').evaluate((view) => view.scrollTo(0, 0));
    await this.page.waitForTimeout(1000);
    await this.page.screenshot({ path });
    await this.page.setViewportSize(size);
  }
}

/** Opens the notebook `name` of `folder` in real JupyterLab in Chromium, with its kernel ready. Call `close()` after. */
export async function openInLab(folder, name, { theme = 'light' } = {}) {
  const browser = await launchChromium();
  let jupyter;
  const close = () => Promise.all([browser.close(), jupyter?.stop()]);
  try {
    jupyter = await startJupyter({ folder, settings: SETTINGS });
    const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${jupyter.url}lab/tree/${name}?token=${jupyter.token}`);
    await page.waitForFunction(
      () => globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle',
    );
    await page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
    await page.evaluate(() => jupyterapp.shell.collapseLeft());
    const lab = new LabPage(page, close);
    if (theme !== 'light') await lab.setTheme(theme);
    return lab;
  } catch (error) {
    await close();
    throw error;
  }
}
