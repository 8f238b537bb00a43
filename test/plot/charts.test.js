import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Plot } from 'ficklab';
import { bundle, PLOTLY, readPng } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch-folder.js';

const curve = () => Plot.line({ y: [1, 4, 9] }, { title: 'Squares' });

describe('charts', () => {
  it('show as Plotly, as an image and as text, with no script and no library', () => {
    const shown = bundle(curve());
    assert.deepEqual(shown[PLOTLY].data[0].y, [1, 4, 9]);
    assert.equal(shown['text/html'], `<img alt="Squares" src="data:image/png;base64,${shown['image/png']}">`);
    assert.equal(shown['text/plain'], 'Figure: Squares');
    assert.ok(JSON.stringify(shown).length < 60_000);
  });

  it('inline the library once when the settings ask for it', () => {
    Plot.settings.inlinePlotly = true;
    const [first, second] = [curve(), curve()].map((figure) => bundle(figure)['text/html']);
    Plot.settings.inlinePlotly = false;
    assert.ok(first.length > 4e6 && second.length < 1e5);
    assert.match(second, /<img .*Plotly\.newPlot/s);
  });

  it('carry a unit and a scale on an axis', () => {
    const { data, layout } = Plot.line({ x: [1, 2], y: [3, 4] }, { x: { label: 'time', unit: 's', scale: 30 } });
    assert.deepEqual(data[0].x, [30, 60]);
    assert.equal(layout.xaxis.title.text, 'time (s)');
  });

  it('count each finite value of a histogram once', () => {
    const figure = Plot.histogram([0, 1, 1, 3, 4, NaN], { bins: 2 });
    assert.deepEqual(
      [figure.data[0].x, figure.data[0].y],
      [
        [1, 3],
        [3, 2],
      ],
    );
    assert.match(bundle(figure)['text/plain'], /without 1 non-finite value/);
  });

  it('store rows in the binary form that Plotly documents', () => {
    const { z } = Plot.heatmap([
      [1, 2, 3],
      [4, 5, 6],
    ]).toJSON().data[0];
    assert.deepEqual([z.dtype, z.shape], ['f4', '2,3']);
    assert.deepEqual([...new Float32Array(new Uint8Array(Buffer.from(z.bdata, 'base64')).buffer)], [1, 2, 3, 4, 5, 6]);
  });

  it('show a change to the Plotly figure in the PNG too', () => {
    const figure = Plot.bar({ y: [1] })
      .restyle({ marker: { color: 'teal' } })
      .relayout({ width: 300, title: 'New' });
    const png = readPng(figure.toPng());
    assert.deepEqual([png.width, png.colourAt(160, 200), figure.layout.title.text], [300, '#008080', 'New']);
  });

  it('share one slider when side by side', () => {
    const film = (factor) => Plot.animate([1, 2, 3].map((time) => Plot.line({ y: [0, factor * time] })));
    const { frames, layout, data } = Plot.panels([film(1), curve(), film(10)]);
    assert.deepEqual(
      frames[1].data.map(({ y }) => y),
      [[0, 2], undefined, [0, 20]],
    );
    assert.deepEqual([layout.sliders.length, data[2].xaxis], [1, 'x3']);
    assert.ok(layout.xaxis.domain[1] < layout.xaxis2.domain[0] && layout.width <= 881);
  });

  it('save by the ending of the name', () => {
    const folder = scratchFolder();
    for (const name of ['a.png', 'a.html']) curve().save(join(folder, name));
    assert.equal(readPng(readFileSync(join(folder, 'a.png'))).width, 2 * curve().layout.width);
    assert.match(readFileSync(join(folder, 'a.html'), 'utf8'), /^<!doctype html>.*<title>Squares</s);
    assert.throws(() => curve().save(join(folder, 'a.jpg')), /end the name with \.png, \.svg, \.pdf/);
  });

  it('refuse what they cannot draw, and name the fix', () => {
    assert.throws(() => Plot.line([1, 2, 3]), /needs its values in y/);
    assert.throws(() => Plot.line({ x: [1], y: [1, 2] }), /1 values in x and 2 in y/);
    assert.throws(() => Plot.line({ y: [1] }, { titel: '' }), /did you mean "title"/);
    assert.throws(() => Plot.line({ y: [1], color: 'reddish' }), /"reddish" is not a colour/);
    assert.throws(() => Plot.heatmap([[1], [1, 2]]), /rows of one length/);
    assert.throws(() => Plot.heatmap([[1]], { log: true, range: [0, 1] }), /two positive numbers/);
  });

  it('draw any numbers at all', () => {
    const numbers = fc.array(fc.oneof(fc.double(), fc.float(), fc.integer()), { maxLength: 6 });
    const drawsAll = (y, log, style) => {
      const size = { width: 60, height: 40 };
      const figures = [Plot.line({ y, style }, { ...size, y: { log } }), Plot.heatmap([[0, ...y]], { ...size, log })];
      for (const figure of figures) assert.equal(readPng(figure.toPng()).height, figure.layout.height);
    };
    fc.assert(fc.property(numbers, fc.boolean(), fc.constantFrom('dashed', 'dots', 'bars'), drawsAll), {
      seed: 1,
      numRuns: 150,
    });
  });
});

describe('tables', () => {
  it('align their text, and say how many rows are left out', () => {
    const rows = [{ name: 'a', value: 1 / 3 }, { name: 'bb', value: 20 }, { name: 'c' }];
    assert.equal(
      String(Plot.table(rows, { maxRows: 2 })),
      'name    value\na     0.33333\nbb         20\n… and 1 more row',
    );
  });

  it('keep text as text', () => {
    const html = Plot.table([{ '<i>': '<script>', constructor: 1 }, {}], { title: '<u>' }).toHtml();
    assert.doesNotMatch(html, /<(i|u|script)>|function/);
    assert.match(html, /&lt;script&gt;/);
  });
});
