import assert from 'node:assert/strict';
import { readScan } from '../../dist/project/scan/scan-file.js';
import { valuesOf, valuesOfText } from '../../dist/project/scan/values.js';

describe("a sweep's values", () => {
  for (const [text, values] of [
    ['0.1,-2,1e-3,NoFlux', [0.1, -2, 0.001, 'NoFlux']],
    ['1:3', [1, 2, 3]],
    ['-0.3:0.3:0.1', [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    ['3:0:-2,10', [3, 1, 10]],
    ['linspace(0,1,5)', [0, 0.25, 0.5, 0.75, 1]],
    ['geomspace(0.001,1,4)', [0.001, 0.01, 0.1, 1]],
    ['logspace(-1,1,3)', [0.1, 1, 10]],
    ['min(x,y),x>1?2:3', ['min(x,y)', 'x>1?2:3']],
  ]) {
    it(`reads ${text}`, () => assert.deepEqual(valuesOfText(text), values));
  }

  it('refuses ranges and lists that have no sense', () => {
    for (const text of ['1:2:0', '2:1', '0:1:1e-9', '1,,2', '', 'geomspace(0,1,3)', 'linspace(0)', 'linspace(a,b)']) {
      assert.throws(() => valuesOfText(text), RangeError, text);
    }
    for (const given of [
      [],
      [1, 1],
      [NaN],
      [[1]],
      { from: 0, to: 1, stop: 2 },
      { from: 1, to: 2, step: 1, count: 2 },
    ]) {
      assert.throws(() => valuesOf(given), RangeError, JSON.stringify(given));
    }
  });
});

describe("CompuCell3D's parameter-scan file", () => {
  const scan = (list, given = []) =>
    readScan({ file: 'scan.json', text: JSON.stringify({ parameter_list: list }, null, 1) }, new Map(given));

  it('gives the values that Python and NumPy give', () => {
    const axes = scan({
      a: { values: [3, 'x'] },
      b: { code: 'list(range(2, 9, 3))', values: [0] },
      c: { code: 'np.arange(1, 2, 0.25)' },
      d: { code: 'np.linspace(0, 10, num=4, dtype=int)' },
    });
    assert.deepEqual(Object.fromEntries(axes), {
      a: [3, 'x'],
      b: [2, 5, 8],
      c: [1, 1.25, 1.5, 1.75],
      d: [0, 3, 6, 10],
    });
  });

  it('draws different whole numbers for randint, the same each time', () => {
    const draw = () => scan({ a: { code: 'np.random.randint(10, 15, size=5)' } }).get('a');
    assert.deepEqual(draw().toSorted(), [10, 11, 12, 13, 14]);
    assert.deepEqual(draw(), draw());
    assert.throws(() => scan({ a: { code: 'np.random.randint(10, 15, 6)' } }), /ask for 5 at most/);
  });

  it('refuses other code at its line, unless the values are given', () => {
    const list = { a: { code: 'np.random.rand(3)' } };
    assert.throws(() => scan(list), /scan\.json:3:3: error: parameter a: Python is not run/);
    assert.deepEqual(scan(list, [['a', [1]]]).get('a'), [1]);
  });

  it('refuses what is not a scan', () => {
    assert.throws(() => readScan({ file: 'a', text: '<ParameterScan/>' }, new Map()), /a:1:1: error: .*not the JSON/);
    assert.throws(() => scan(undefined), /no "parameter_list"/);
  });
});
