/* global document, Image, OffscreenCanvas, Plotly, requestAnimationFrame */
import assert from 'node:assert/strict';
import { Plot } from 'ficklab';
import { launchChromium } from '../support/chromium.js';
import { scene } from '../support/pictures.js';

const bump = ({ x, y, z }) => 9 * Math.exp(-((x - 9) ** 2 + (y - 6) ** 2 + (z - 4) ** 2) / 40);
const cellAt = ({ x, y }) => (x > 3 && x < 16 && y > 3 && y < 12 ? 1 + Math.floor(x / 8) : 0);
const plane = (settings) => scene([24, 16], bump, { cellAt, ...settings });
const solid = () => scene([20, 16, 10], bump, { cellAt });

const FIGURES = {
  heatmap: async () => (await plane()).field.F.plot(),
  contours: async () => (await plane()).field.F.plot({ kind: 'contours' }),
  hexagons: async () => (await plane({ latticeType: 'hexagonal' })).field.F.plot({ log: true }),
  panels: async () => (await plane()).plot(),
  slices: async () => (await solid()).field.F.plot(),
  surface: async () => (await plane()).field.F.plot({ kind: 'surface' }),
  isosurfaces: async () => (await solid()).field.F.plot({ kind: 'isosurfaces' }),
  cutaway: async () => (await solid()).cellField.plot({ cutaway: true }),
  errors: () => Plot.bar({ y: [1, 3], error: [0.5, 2] }),
  bars: () =>
    Plot.bar(
      [
        [1, 4, 2],
        [3, 2, 5],
      ].map((y, i) => ({ x: ['a', 'b', 'c'], y, name: `series ${i}` })),
    ),
  band: () => Plot.line({ y: [2, 30, 900], low: [1, 5, 100], high: [9, 200, 3000], size: 9 }, { y: { log: true } }),
};

const cone = () => scene([20, 16, 6], bump, { cellAt: ({ x, y, z }) => Number(Math.hypot(x - 9, y - 8) < 2 + z) });

const FILMS = {
  slices: async () => (await cone()).field.F.plot(),
  'a field beside the cells': async () => (await cone()).plot(),
  'a field beside a curve': async () => {
    const curves = [0, 1, 2, 3, 4, 5].map((y) => Plot.line({ y: [1, y, 2], style: 'line+dots' }));
    return Plot.panels([(await cone()).field.F.plot(), Plot.animate(curves)]);
  },
};

/** Presses play, and gives what was on screen at each of the browser's paints until the end. It runs in the page. */
async function watchPlay() {
  const plot = document.querySelector('.js-plotly-plot');
  await Plotly.animate(plot, ['0'], { frame: { duration: 0 }, transition: { duration: 0 } });
  const seen = [];
  let isPlaying = true;
  void Plotly.animate(plot, ...plot.layout.updatemenus[0].buttons[0].args).then(() => (isPlaying = false));
  while (isPlaying) {
    // This is asked for after Plotly's own callback, so it sees what is about to be painted.
    await new Promise(requestAnimationFrame);
    const lines = [...plot.querySelectorAll('.shapelayer path, .js-line')].map((path) => path.getAttribute('d'));
    seen.push({ maps: plot.querySelectorAll('.hm image').length, lines: lines.join('') });
  }
  return seen;
}

/** Of the coloured pixels of two images, the share in which they clearly differ. It runs in the page. */
async function mismatch(sources) {
  const [a, b] = await Promise.all(
    sources.map(async (base64) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width >> 2, image.height >> 2).getContext('2d');
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, 0, 0, image.width / 4, image.height / 4);
      return context.getImageData(0, 0, image.width >> 2, image.height >> 2).data;
    }),
  );
  let [coloured, different] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    const pixels = [a, b].map((image) => [...image.subarray(i, i + 3)]);
    if (pixels.every((pixel) => Math.max(...pixel) - Math.min(...pixel) < 25)) continue;
    coloured++;
    if (pixels[0].some((level, channel) => Math.abs(level - pixels[1][channel]) > 60)) different++;
  }
  return different / coloured;
}

/** The pixels that are not white along the sides and the bottom of an image. It runs in the page. */
async function inkAtEdges(base64) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
  await image.decode();
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const strips = [
    [0, 0, 4, height],
    [width - 4, 0, 4, height],
    [0, height - 4, width, 4],
  ];
  return strips.flatMap((strip) => [...context.getImageData(...strip).data]).filter((level) => level < 200).length;
}

describe('a figure in a browser with no network', () => {
  let browser, page;
  const faults = [];

  before(async () => {
    browser = await launchChromium();
    page = await browser.newPage({ offline: true, viewport: { width: 1100, height: 700 } });
    page.on('pageerror', (error) => faults.push(error));
    page.on('request', (request) => /^(data|blob):/.test(request.url()) || faults.push(request.url()));
    await page.setContent(Plot.line({ y: [1, 2] }).toHtml());
    await page.waitForSelector('img', { state: 'detached' });
  });
  afterEach(() => assert.deepEqual(faults.splice(0), []));
  after(() => browser?.close());

  async function show(figure) {
    await page.evaluate(async (json) => {
      const plot = document.querySelector('.js-plotly-plot');
      plot.style.width = 'fit-content';
      await Plotly.newPlot(plot, json);
    }, figure.toJSON());
    return page.locator('.js-plotly-plot');
  }

  for (const [kind, make] of Object.entries(FIGURES)) {
    it(`looks like its PNG: ${kind}`, async () => {
      const figure = await make();
      const images = [await (await show(figure)).screenshot(), Buffer.from(figure.toPng())];
      const share = await page.evaluate(
        mismatch,
        images.map((image) => image.toString('base64')),
      );
      assert.ok(share < 0.05, `${share} of the picture differs`);
    });
  }

  it('names the site, the value and the cell under the mouse', async () => {
    for (const latticeType of ['square', 'hexagonal']) {
      const sim = await scene([4, 4], ({ x, y }) => 1 + x + 10 * y, { latticeType, cellAt: ({ y }) => y });
      const figure = sim.field.F.plot({ log: true });
      const { margin, width } = figure.layout;
      await (await show(figure)).hover({ position: { x: width - margin.r - 70, y: margin.t + 50 } });
      await page.getByText('site [3, 3, 0]F: 34cell id: 3type: A').waitFor();
      await page.mouse.move(0, 0);
    }
  });

  it('gives the type by its id, with a key, in a figure too large for names', async () => {
    const figure = (await scene([160, 160, 6], bump, { cellAt: ({ y }) => 2 * Number(y > 80) })).cellField.plot();
    await (await show(figure)).hover({ position: { x: 200, y: 120 } });
    await page.getByText('type: 2 (0 Medium, 1 A, 2 B)').waitFor();
    await page.mouse.move(0, 0);
  });

  it('plays through its frames', async () => {
    const plot = await show((await solid()).field.F.plot());
    const picture = () => plot.locator('.hm image').getAttribute('href');
    const middle = await picture();
    await plot.locator('.updatemenu-button').first().click();
    await page.getByText('z = 9').waitFor();
    assert.notEqual(await picture(), middle);
  });

  for (const [kind, make] of Object.entries(FILMS)) {
    it(`keeps its maps and outlines on screen in the middle of play: ${kind}`, async () => {
      const figure = await make();
      await show(figure);
      const seen = await page.evaluate(watchPlay);
      const maps = figure.data.filter(({ type }) => type === 'heatmap').length;
      assert.deepEqual([...new Set(seen.map((screen) => screen.maps))], [maps]);
      assert.ok(new Set(seen.map(({ lines }) => lines)).size > 2, 'the outlines move');
      assert.ok(seen.every(({ lines }) => lines !== ''));
    });
  }

  it('has room for the labels of a scene, alone and in a row', async () => {
    const sim = await scene([12, 12, 12], bump, { cellAt });
    const options = { kind: 'isosurfaces', site: { size: 100, unit: 'µm' } };
    for (const figure of [sim.plot('F', options), sim.plot(['F', 'cells'], options)]) {
      const canvas = (await show(figure)).locator('#scene canvas');
      assert.equal(await page.evaluate(inkAtEdges, (await canvas.screenshot()).toString('base64')), 0);
    }
  });

  it('shows any name as it is written', async () => {
    const name = '<b>a</b>&amp;$x$%{z}';
    const plot = await show((await plane({ field: { name } })).plot(name));
    await plot.hover({ position: { x: 200, y: 200 } });
    await plot.locator('.hovertext').waitFor();
    for (const part of ['.gtitle', '.cbtitle', '.hovertext'])
      assert.ok((await plot.locator(part).textContent()).includes(name), part);
  });

  it('shows its image where no script runs', async () => {
    const figure = Plot.line({ y: [1, 2] }, { title: '</script><h1>' });
    const plain = await browser.newPage({ offline: true, javaScriptEnabled: false });
    await plain.setContent(figure.toHtml());
    assert.equal((await plain.locator('img').boundingBox()).width, figure.layout.width);
    assert.equal(await plain.locator('h1').count(), 0);
  });
});
