import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fit, readTable } from 'ficklab';
import { ficklab } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

const near = (value, expected, share) =>
  assert.ok(Math.abs(value / expected - 1) < share, `${value} is not within ${share} of ${expected}`);

describe('a fit', () => {
  const X = [1, 2, 3, 4, 5];
  const data = [3.1, 4.9, 7.2, 8.8, 11];
  const line = ({ a, b }) => X.map((x) => a + b * x);
  const start = { a: 10, b: 0.1 };

  // The textbook's regression: mean x = 3, Sxx = 10, Sxy = 19.7, and the squared residuals add up to 0.091.
  it('gives the values, errors and correlation of a straight line', async () => {
    const { values, errors, correlation, chiSquared } = await fit(line, { start, data, error: 0.2 });
    near(values.a, 1.09, 1e-4);
    near(values.b, 1.97, 1e-4);
    near(errors.a, 0.2 * Math.sqrt(1 / 5 + 9 / 10), 1e-3);
    near(errors.b, 0.2 / Math.sqrt(10), 1e-3);
    near(correlation.a.b, -3 / Math.sqrt(11), 1e-3);
    near(chiSquared, 0.091 / 0.04, 1e-4);
  });

  it('takes the error from the scatter where none is given', async () => {
    near((await fit(line, { start, data })).errors.b, Math.sqrt(0.091 / 3 / 10), 1e-3);
  });

  it('weighs each measurement by its error', async () => {
    const { values } = await fit(({ c }) => [c, c], { start: { c: 1 }, data: [1, 6], error: [1, 2] });
    near(values.c, 2, 1e-4);
  });

  it('refuses parameters that the data cannot tell apart, as a steady profile cannot D and k', async () => {
    const steady = ({ D, k }) => X.map((x) => Math.exp(-x * Math.sqrt(k / D)));
    const options = { start: { D: 1, k: 1 }, data: steady({ D: 9, k: 1 }) };
    await assert.rejects(fit(steady, options), /do not determine D and k separately/);
    await assert.rejects(fit(line, { start: { ...start, unused: 1 }, data }), /do not determine/);
    const product = ({ a, b }) => [1, 2, 3].map((x) => a * b * x);
    await assert.rejects(fit(product, { start: { a: 1e9, b: 1e9 }, data: [1, 2, 3] }), /do not determine a and b/);
  });

  it('refuses gaps, a start of 0, and lists of other lengths', async () => {
    await assert.rejects(fit(line, { start, data: data.with(1, NaN) }), /no gaps/);
    await assert.rejects(fit(line, { start: { a: 0, b: 1 }, data }), /above 0/);
    await assert.rejects(fit(line, { start, data, error: [1] }), /5 measurements and 1 errors/);
    await assert.rejects(fit(line, { start, data: data.slice(1) }), /must give 4 finite numbers.*it gave 5/);
  });

  it('in the example notebook recovers D and k within 1% from exact data', async function () {
    this.timeout(180_000);
    const [D, k, time, halfWidth] = [3.1, 1.7e-3, 300, 20];
    // The stripe of 100 nM as a sum of point sources, each of which spreads as a Gaussian.
    const exact = (x) => {
      let sum = 0;
      for (let from = -halfWidth + 0.05; from < halfWidth; from += 0.1)
        sum += 0.1 * Math.exp(-((x - from) ** 2) / (4 * D * time));
      return (100 * Math.exp(-k * time) * sum) / Math.sqrt(4 * Math.PI * D * time);
    };
    const rows = Array.from({ length: 24 }, (_, i) => 10 * i - 115).map((x) => `${x},${exact(x)},1\n`);
    const cwd = scratchFolder({
      'fit.ipynb': readFileSync(new URL('../../notebooks/10-fitting.ipynb', import.meta.url)),
      'data/profile.csv': `x (µm),mean (nM),error (nM)\n${rows.join('')}`,
    });
    const { code, stderr } = await ficklab(['exec', 'fit.ipynb', '--out', 'fit.ipynb'], { cwd });
    assert.equal(code, 0, stderr);
    const values = (await readTable(join(cwd, 'fit.csv'))).column('value');
    near(values[0], D, 0.01);
    near(values[1], k, 0.01);
    assert.match(readFileSync(join(cwd, 'fit.pdf'), 'latin1'), /^%PDF/);
  });
});
