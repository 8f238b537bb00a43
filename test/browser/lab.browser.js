/* global jupyterapp */
import assert from 'node:assert/strict';
import { openInLab } from '../support/lab-page.js';
import { notebookText } from '../support/notebooks.js';
import { readPng } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { modelCell } from '../support/model-cell.js';

const CELLS = {
  model: modelCell(),
  heatmap: 'await sim.run(20);\nsim.field.FGF',
  slider: `await interact({ n: { min: 1, max: 9, step: 1 } }, ({ n }) => {
  console.log('square', n * n);
  return Plot.line({ y: [0, n, n * n] }, { title: \`power of \${n}\` });
});`,
  logSlider: 'await interact({ k: { min: 1e-3, max: 1, step: 1, log: true } }, ({ k }) => console.log(`k is ${k}.`));',
  live: `class Steered extends SteppableBasePy {
  start() { this.addSteeringParam({ name: 'rate', val: 1, minVal: 0, maxVal: 10, decimalPrecision: 0 }); }
  processSteeringPanelData() { console.log('rate is', this.getSteeringParam('rate')); }
}
sim.register(new Steered());
await sim.run(1e9, { live: 'FGF' });`,
  after: "sim.mcs > 20 ? 'moved on' : 'stuck'",
  typing: '',
};
const AT = Object.fromEntries(Object.keys(CELLS).map((name, index) => [name, index]));

describe('JupyterLab in Chromium', function () {
  this.timeout(180_000);
  let lab;

  before(async () => {
    lab = await openInLab(scratchFolder({ 'test.ipynb': notebookText(Object.values(CELLS)) }), 'test.ipynb');
    await lab.run(AT.model);
  });
  after(() => lab?.close());

  /** Plotly's renderer shows the PNG until the mouse enters it. */
  async function wakeFigure(index) {
    await lab.page.mouse.move(0, 0);
    await lab.outputs(index).locator('.jp-RenderedPlotly').hover();
  }

  async function nudgeSlider(index) {
    await lab.outputs(index).locator('.noUi-handle').press('ArrowRight');
  }

  it('draws a heatmap', async () => {
    await lab.run(AT.heatmap);
    await wakeFigure(AT.heatmap);
    const cells = lab.outputs(AT.heatmap).locator('.heatmaplayer image').first();
    await cells.waitFor();
    assert.ok((await cells.boundingBox()).width > 200);
  });

  it('follows the dark theme', async () => {
    const paper = async (theme) => {
      await lab.page.evaluate(async (name) => {
        const id = '@jupyterlab/apputils-extension:themes';
        await jupyterapp.serviceManager.settings.save(id, JSON.stringify({ theme: name }));
      }, theme);
      await lab.run(AT.heatmap);
      const source = await lab.outputs(AT.heatmap).locator('img').first().getAttribute('src');
      return readPng(Buffer.from(source.split(',')[1], 'base64')).colourAt(1, 1);
    };
    assert.deepEqual([await paper('JupyterLab Dark'), await paper('JupyterLab Light')], ['#111111', '#ffffff']);
  });

  it('redraws text and a figure when a slider moves', async () => {
    await lab.run(AT.slider);
    for (const n of [1, 2, 3]) {
      await lab
        .outputs(AT.slider)
        .getByText(`square ${n * n}`)
        .waitFor();
      await wakeFigure(AT.slider);
      await lab.outputs(AT.slider).getByText(`power of ${n}`).waitFor();
      if (n < 3) await nudgeSlider(AT.slider);
    }
    assert.equal(await lab.outputs(AT.slider).locator('.jp-RenderedPlotly').count(), 1);
  });

  it('moves a logarithmic slider by equal ratios', async () => {
    await lab.run(AT.logSlider);
    for (const k of [0.01, 0.1]) {
      await nudgeSlider(AT.logSlider);
      await lab.outputs(AT.logSlider).getByText(`k is ${k}.`).waitFor();
    }
  });

  it('moves a live picture, steers the run, and interrupts it', async () => {
    const running = lab.run(AT.live);
    const picture = lab.outputs(AT.live).locator('img').first();
    const first = await picture.getAttribute('src');
    while ((await picture.getAttribute('src')) === first) await lab.page.waitForTimeout(100);

    for (const rate of [2, 3]) {
      await nudgeSlider(AT.live);
      await lab.outputs(AT.live).getByText(`rate is ${rate}`).waitFor();
    }

    await lab.command('notebook:interrupt-kernel');
    await running;
    assert.match(await lab.outputs(AT.live).innerText(), /Interrupted/);
    await lab.run(AT.after);
    assert.match(await lab.outputs(AT.after).innerText(), /moved on/);
  });

  it("completes the model's names", async () => {
    assert.equal(await lab.complete(AT.typing, 'sim.cellType.', 'Amoeba'), 'sim.cellType.Amoeba');
  });

  it('opens the manual from the Help menu and from the toolbar', async () => {
    const openedBy = async (control) => (await Promise.all([lab.page.waitForEvent('popup'), control.click()]))[0];
    await lab.page.getByRole('menuitem', { name: 'Help' }).click();
    const manual = await openedBy(lab.page.getByRole('menuitem', { name: 'ficklab Manual' }));
    await manual.getByRole('link', { name: 'First steps' }).first().click();
    await manual.getByRole('heading', { name: 'First steps' }).waitFor();
    const again = await openedBy(lab.page.getByRole('button', { name: 'Manual' }));
    await again.getByRole('heading', { name: 'The ficklab manual' }).waitFor();
    await Promise.all([manual.close(), again.close()]);
  });

  it('keeps the pictures of a saved notebook, and says how to bring its slider back', async () => {
    await lab.command('docmanager:save');
    await lab.page.evaluate(() => jupyterapp.serviceManager.sessions.shutdownAll());
    await lab.page.reload();
    await lab.outputs(AT.slider).getByPlaceholder('Run the cell to bring this control back').waitFor();
    await lab.outputs(AT.slider).locator('img').first().waitFor();
  });
});
