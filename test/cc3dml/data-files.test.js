import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readConcentrations } from '../../dist/cc3dml/data/concentrations.js';
import { readPiff } from '../../dist/cc3dml/data/piff.js';
import { Findings } from '../../dist/model/findings.js';
import { assertDiagnostics, read, solverXml } from '../support/cc3dml.js';

const readValues = (text) =>
  read(solverXml('<ConcentrationFileName>u.txt</ConcentrationFileName>'), { files: { 'u.txt': text } });
const readCells = (text) =>
  read('<Steppable Type="PIFInitializer"><PIFName>a.piff</PIFName></Steppable>', { files: { 'a.piff': text } });

/** The ways in which a table gets saved. */
const dialect = fc.record({
  separator: fc.constantFrom(' ', '  ', '\t', ',', ', ', ';', '; '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  above: fc.subarray(['Run of 3 May', '# made by hand', '']),
  between: fc.constantFrom([], [''], ['# more'], [';;;']),
  header: fc.boolean(),
  decimalComma: fc.boolean(),
  exponents: fc.boolean(),
  quoted: fc.boolean(),
});

function save(header, rows, { separator, lineEnd, above, between, decimalComma, exponents, quoted, ...rest }) {
  const cell = (value) => {
    const plain = exponents && typeof value === 'number' ? value.toExponential(18) : String(value);
    const text = decimalComma ? plain.replace('.', ',') : plain;
    return quoted || (separator.includes(',') && text.includes(',')) ? `"${text}"` : text;
  };
  const lines = rows.flatMap((row) => [row.map(cell).join(separator), ...between]);
  return [...above, ...(rest.header ? [header.join(separator)] : []), ...lines].join(lineEnd);
}

function parse(reader, text) {
  const findings = new Findings();
  const { contents } = reader({ file: 'data', text }, findings) ?? {};
  assert.equal(findings.hasErrors, false, findings.all.at(-1)?.message);
  return contents;
}

const readSites = (source, findings) =>
  readConcentrations(source, { name: 'U', dim: { x: 2001, y: 100, z: 10 } }, findings);

describe('concentration files', () => {
  it('give the same values however they are saved', () => {
    const row = fc.tuple(
      fc.nat(2000),
      fc.nat(99),
      fc.nat(9),
      fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 100),
    );
    const readsBack = (rows, style) => {
      const [x, y, z, value] = [0, 1, 2, 3].map((column) => rows.map((cells) => cells[column]));
      assert.deepEqual(parse(readSites, save(['x', 'y', 'z', 'c'], rows, style)), { x, y, z, value });
    };
    fc.assert(fc.property(fc.array(row, { minLength: 1 }), dialect, readsBack), { seed: 1, numRuns: 500 });
  });

  it('may have several groups on a line, or columns in the order of their header', () => {
    const expected = { x: [1, 4], y: [2, 5], z: [0, 0], value: [3, 6] };
    for (const text of ['1 2 0 3 4 5 0 6', 'c,z,y,x\n3,0,2,1\n6,0,5,4', '# sorted x y z\n1 2 0 3\n4 5 0 6']) {
      assert.deepEqual(parse(readSites, text), expected);
    }
  });

  it('may split groups over lines', async () => {
    const expected = { x: [1, 4], y: [2, 5], z: [0, 0], value: [3.5, 6] };
    for (const text of ['1 2 0\n3.5\n4 5 0\n6', '1\n2\n0\n3.5\n\n4\n5\n0\n6', '1 2 0 3.5 4\n5 0 6']) {
      const result = await readValues(text);
      assertDiagnostics(result, /^1 warning: .*four at a time/);
      assert.deepEqual(result.model.solvers[0].fields[0].initial, expected);
    }
  });

  it('do not join rows that only add up to whole groups', async () => {
    for (const [text, lines] of [
      ['1 2 0\n1 2 0\n1 0 0\n0 1 0', [1, 2, 3, 4]],
      ['1 2\n0 3', [1, 2]],
      ['1 2 0\n1 2 0 3\n1 2 0 0 3', [1, 3]],
      ['1 2 0.5\n3', [1, 2]],
    ]) {
      assertDiagnostics(await readValues(text), ...lines.map((line) => new RegExp(`^${line} error: the row`)));
    }
  });

  it('say which lines were skipped', async () => {
    assertDiagnostics(
      await readValues('Oxygen\n# note\n1 2 0 3'),
      /^1 warning: "Oxygen" is skipped/,
      /^2 warning: comments are skipped/,
    );
  });

  const REFUSED = {
    'a short row': ['1 2 0 3\n1 2 3\n1 2 0 3', /^2 error: .*has 3 entries/],
    'a damaged first row': ['l 2 0 3\n1 2 0 3', /^1 error: the x coordinate is "l"/],
    'words among the data': ['1 2 0 3\nsecond half\n1 2 0 3', /^2 error: /],
    "a spreadsheet's error": ['1,2,0,3\n#REF!,2,0,3', /^2 error: the x coordinate is "#REF!"/],
    'a fraction of a site': ['1.5 2 0 3', /^1 error: .*whole number/],
    'a value that is not finite': ['1 2 0 nan', /^1 error: the concentration is "nan"/],
    'a site off the lattice': ['1 2 0 3\n\n20 2 0 3', /^3 error: the site \(20, 2, 0\) is outside the 20×12×1 lattice/],
    'commas in two roles': ['1,2,0,3,5', /^1 error: .*decimal commas/],
    'a comma that may separate thousands': ['1 2 0 1,250', /^1 error: "1,250" is ambiguous/],
    'a point that may separate thousands': ['1;2;0;0,5\n1;2;0;1.250', /^2 error: "1.250" is ambiguous/],
    'a coordinate that no lattice has': ['1e10 2 0 3', /^1 error: the x coordinate is 1e10/],
    'a value that no field can hold': ['1 2 0 1e39', /^1 error: .*beyond the limit/],
    'an empty file': ['', /^1 error: the file is empty/],
  };
  for (const [what, [text, error]] of Object.entries(REFUSED)) {
    it(`refuse ${what}`, async () => assertDiagnostics(await readValues(text), error));
  }

  it('name the file and the column of a fault', async () => {
    const [{ file, line, column }] = (await readValues('1 2 0 3\n10 2 0 x')).diagnostics;
    assert.match(`${file}:${line}:${column}`, /u\.txt:2:8$/);
  });

  it('list only the first of very many faults', async () => {
    const { diagnostics } = await readValues('1 2 3\n'.repeat(5000));
    assert.equal(diagnostics.length, 101);
    assert.match(diagnostics[100].message, /only the first 100 errors/);
  });
});

describe('PIF files', () => {
  it('give the same boxes however they are saved', () => {
    const row = fc.tuple(fc.nat(5000), fc.constantFrom('Tumour', '__proto__', 'Bäcker'), ...Array(6).fill(fc.nat(99)));
    const readsBack = (rows, style) => {
      const boxes = rows.map(([label, type, x, xHigh, y, yHigh, z, zHigh]) => ({
        label,
        type,
        min: { x, y, z },
        max: { x: xHigh, y: yHigh, z: zHigh },
      }));
      assert.deepEqual(
        parse(readPiff, save(['id', 'type', 'x0', 'x1', 'y0', 'y1', 'z0', 'z1'], rows, style)).boxes,
        boxes,
      );
    };
    fc.assert(fc.property(fc.array(row, { minLength: 1 }), dialect, readsBack), { seed: 1, numRuns: 500 });
  });

  it('may give clusters', async () => {
    const result = await readCells('Include Clusters\n7 1 Wall 1 2 3 4 0 0');
    assert.deepEqual(result.model.initializers[0].boxes, [
      { cluster: 7, label: 1, type: 'Wall', min: { x: 1, y: 3, z: 0 }, max: { x: 2, y: 4, z: 0 } },
    ]);
    assertDiagnostics(result);
  });

  it('report each fault at its own row', async () => {
    const rows = [
      '? Wall 1 2 3 4 0 0',
      '1 Wal 1 2 3 4 0 0',
      '2 Wall 2 1 3 4 0 0',
      '3 Wall 1 2 3 12 0 0',
      '4 Wall 1 2 3 4 0',
      '3 Tumour 1 1 1 1 0 0',
    ];
    assertDiagnostics(
      await readCells(rows.join('\n')),
      /^1 error: the label is "\?"/,
      /^2 error: .*did you mean "Wall"/,
      /^3 error: the box runs backwards in x/,
      /^4 error: the site \(2, 12, 0\) is outside/,
      /^5 error: .*has 7 entries/,
      /^6 warning: the type "Tumour" is ignored/,
    );
  });
});
