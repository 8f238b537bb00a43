import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Plot } from 'ficklab';
import { framesOf, outputsOf, readPng, scene } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { collectingWarnings } from '../support/warnings.js';

const tool = (name, ...options) => execFileSync(name, options, { encoding: 'utf8' });
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

/** Saves a figure, and gives the file's path and the warnings. */
async function saved(figure, name, options) {
  const path = join(scratchFolder(), name);
  const { warnings } = await collectingWarnings(() => figure.save(path, options));
  return { path, warnings: warnings.map(({ message }) => message) };
}

const measured = (more) =>
  Plot.scatter(
    { x: [1], y: [5], color: 'red', error: { minus: [1], plus: [3] } },
    { x: { label: 'free → bound ⇌ lost', range: [0, 2] }, y: { label: 'c', unit: 'µM', range: [0, 10] }, ...more },
  );

describe('a figure for print', () => {
  it('is a PDF of the given size, with real text of the given size in fonts that it holds', async () => {
    const { path, warnings } = await saved(measured(), 'a.pdf', { width: 85, height: 60, fontSize: 7, font: 'Arial' });
    const [width, height] = /Page size: +([\d.]+) x ([\d.]+)/.exec(tool('pdfinfo', path)).slice(1);
    near(width, (85 / 25.4) * 72, 0.01);
    near(height, (60 / 25.4) * 72, 0.01);
    assert.match(tool('pdftotext', path, '-'), /free → bound ⇌ lost/);
    assert.match(tool('pdffonts', path), /Arimo-Regular .* yes yes yes/);
    // Arial's digits are 0.556 em wide.
    const [left, right] = /xMin="([\d.]+)".* xMax="([\d.]+)".*>10</
      .exec(tool('pdftotext', '-bbox', path, '-'))
      .slice(1);
    near(right - left, 2 * 0.556 * 7, 0.05);
    assert.deepEqual(warnings, []);
  });

  it('is an SVG in millimetres, with real text, at once', () => {
    const path = join(scratchFolder(), 'a.svg');
    measured({ title: '<b> & "' }).save(path, { width: 85, height: 60 });
    const svg = readFileSync(path, 'utf8');
    assert.match(svg, /^<svg [^>]*width="85mm" height="60mm"/);
    assert.match(svg, />c \(µM\)<\/text>/);
    assert.match(svg, />&lt;b&gt; &amp; &#34;</);
  });

  it('is a PNG with the pixels of its resolution, which it notes', async () => {
    const png = readFileSync((await saved(measured(), 'a.png', { width: 50.8, height: 38.1, dpi: 254 })).path);
    const { width, height } = readPng(png);
    assert.deepEqual([width, height, png.readUInt32BE(png.indexOf('pHYs') + 4)], [508, 381, 10_000]);
  });

  it('has error bars that reach from one end to the other', () => {
    const figure = measured({ width: 200, height: 100, grid: false });
    const { l, t } = figure.layout.margin;
    const { colourAt } = readPng(figure.toPng(4));
    const at = (value) => colourAt(4 * (l + 100), 4 * (t + 100 - 10 * value));
    assert.deepEqual([3.8, 4.1, 7.9, 8.2].map(at), ['#ffffff', '#ff0000', '#ff0000', '#ffffff']);
    assert.throws(() => Plot.line({ y: [1, 2], error: [1] }), /1 values in error and 2 in y/);
    assert.throws(() => Plot.line({ y: [1], error: -1 }), /negative/);
  });

  it('has a grey scale', () => {
    const figure = Plot.heatmap([[0, 1, 5]], { colors: 'grey', width: 90 });
    const { colourAt } = readPng(figure.toPng());
    const greys = [15, 45, 75].map((x) => colourAt(figure.layout.margin.l + x, 100));
    assert.deepEqual(greys, ['#000000', '#333333', '#ffffff']);
  });

  it('keeps the gaps between panels for their labels, however narrow it is', async () => {
    const figure = Plot.panels([measured(), measured()]);
    const gapAt = async (width) => {
      const svg = readFileSync((await saved(figure, 'a.svg', { width })).path, 'utf8');
      const [, firstEnd, secondStart] = [...svg.matchAll(/<text x="([\d.]+)"[^>]*"middle"[^>]*>[02]</g)];
      return secondStart[1] - firstEnd[1];
    };
    near(await gapAt(90), await gapAt(180), 0.05);
    assert.throws(() => figure.save('a.svg', { width: 30 }), /give at least \d+ mm, or a smaller fontSize/);
  });

  it('warns of names on the x axis that run into each other', async () => {
    const x = ['Endothelial cells', 'Smooth muscle cells', 'Activated macrophages', 'Quiescent fibroblasts'];
    const at = async (width) => (await saved(Plot.scatter({ x, y: [1, 2, 3, 4] }), 'a.svg', { width })).warnings;
    assert.deepEqual(await at(240), []);
    assert.match((await at(85)).join(), /labels of the x axis overlap/);
  });

  it('moves a long title onto the page, and warns of one that is longer than the page', async () => {
    const titled = (count) => saved(measured({ title: '0'.repeat(count) }), 'a.pdf', { width: 85, font: 'Arial' });
    // At 10 points, 43 of Arial's digits take 84.3 mm.
    const [fitting, overlong] = [await titled(42), await titled(44)];
    assert.match(tool('pdftotext', fitting.path, '-'), /0{42}/);
    assert.deepEqual([fitting.warnings, overlong.warnings.length], [[], 1]);
    assert.match(overlong.warnings[0], /is cut off/);
  });

  it('says what it cannot show', async () => {
    const figure = measured({ title: '細' })
      .restyle({ text: ['a'], line: { shape: 'spline' } })
      .relayout({ font: { family: 'Futura' }, xaxis: { side: 'top' } });
    figure.data.push({ type: 'violin', y: [1], box: {} });
    const { warnings } = await saved(figure, 'a.png');
    const lost = 'traces of type violin, text, line.shape: "spline", layout.xaxis.side, the font Futura';
    assert.ok(warnings[0].includes(lost), warnings[0]);
    assert.match(warnings[0], /the character 細/);
  });

  it("shows all of each of ficklab's own figures", async () => {
    const cellAt = ({ x }) => x >> 1;
    const [line, plane, solid] = await Promise.all(
      [[6], [6, 4], [6, 4, 4]].map((dim) => scene(dim, ({ x }) => x, { cellAt })),
    );
    const figures = [
      ...[line.plot(), plane.plot('F', { log: true }), solid.plot(), solid.plot(undefined, { kind: 'isosurfaces' })],
      ...['contours', 'surface'].map((kind) => plane.plot('F', { kind })),
      plane.createVectorFieldPy('flow').plot(),
      Plot.bar({ y: [1], low: [0.5], high: [2], name: 'a' }, { y: { log: true }, legend: 'top left' }),
    ];
    for (const figure of figures) assert.deepEqual((await saved(figure, 'a.svg', { dpi: 20 })).warnings, []);
  });

  it('comes out the same past the memory that one turn of the event loop may hold', () => {
    const figure = Plot.heatmap([[0, 1]], { title: 'a' });
    const first = figure.toPng();
    figure.toPng(13);
    assert.deepEqual(figure.toPng(), first);
  });

  it('draws what lies far off its axes as nothing', () => {
    const figure = Plot.line({ x: [1e9, 2e9], y: [1e30, 2e30] }, { x: { range: [0, 1] }, y: { range: [0, 1] } });
    assert.equal(readPng(figure.toPng()).colourAt(200, 101), '#ffffff');
  });

  it('refuses an option that its format has no use for', () => {
    assert.throws(() => measured().save('a.png', { fps: 5 }), /option "fps"/);
    assert.throws(() => measured().save('a.png', { scale: 2, width: 80 }), /give dpi/);
    assert.throws(() => measured().save('a.png', { width: 3000 }), /are in millimetres/);
    assert.throws(() => measured().save('a.html', { width: 80 }), /a page has no width/);
  });
});

describe('a movie', () => {
  const film = () =>
    Plot.animate(
      [1, 2, 5].map((value) =>
        Plot.heatmap([[0, value]], { colors: 'grey', width: 101, height: 61, subtitle: `t = ${value}` }),
      ),
    );

  for (const ending of ['gif', 'mp4']) {
    it(`has each frame, with one range of colours and its own time: ${ending}`, async () => {
      const figure = film();
      const frames = framesOf((await saved(figure, `a.${ending}`, { scale: 1, fps: 5 })).path);
      const { l, t } = figure.layout.margin;
      assert.equal(frames.length, 3);
      frames.forEach(({ greyAt }, frame) => near(greyAt(l + 75, t + 30), [51, 102, 255][frame], 5));
      const caption = ({ greyAt }) =>
        Array.from({ length: 400 }, (_, i) => greyAt(l + 81 + (i % 20), 10 + Math.floor(i / 20)) >> 7);
      assert.equal(new Set(frames.map((frame) => caption(frame).join(''))).size, 3);
    });
  }

  it('lasts as long as its rate says, and shows its progress', async () => {
    const path = join(scratchFolder(), 'a.gif');
    const [bar] = await outputsOf(() => film().save(path, { fps: 30 }));
    assert.match(bar.at(-1)['text/plain'], /^3 frames in/);
    assert.equal(
      Number(tool('ffprobe', '-v', 'error', '-show_entries', 'format=duration', '-of', 'csv=p=0', path)),
      0.1,
    );
  });

  if (process.platform !== 'win32')
    it('refuses an ffmpeg that has no encoder for it', async () => {
      const [folder, { PATH }] = [scratchFolder(), process.env];
      writeFileSync(join(folder, 'ffmpeg'), '#!/bin/sh\necho " V....D libopenh264"', { mode: 0o755 });
      process.env.PATH = folder;
      const saving = film().save(join(folder, 'a.mp4'));
      await assert.rejects(
        saving.finally(() => (process.env.PATH = PATH)),
        /built without libx264/,
      );
    });

  it('says how to get ffmpeg, and leaves no file', async () => {
    const [folder, { PATH }] = [scratchFolder(), process.env];
    process.env.PATH = folder;
    const saving = film().save(join(folder, 'a.mp4'));
    await assert.rejects(
      saving.finally(() => (process.env.PATH = PATH)),
      /needs ffmpeg.*apt install ffmpeg.*\.gif/,
    );
    assert.deepEqual(readdirSync(folder), []);
  });

  it('can be interrupted, and needs an animation', async () => {
    for (const name of ['a.gif', 'a.mp4']) {
      const path = join(scratchFolder(), name);
      const betweenSteps = () => assert.fail('interrupted');
      await assert.rejects(
        collectingWarnings(() => film().save(path), { betweenSteps }),
        /interrupted/,
      );
      assert.ok(!existsSync(path));
    }
    await assert.rejects(measured().save('a.gif'), /needs an animation/);
  });
});
