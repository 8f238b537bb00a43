import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Plot, readTable } from 'ficklab';
import { scratchFolder } from '../support/scratch-folder.js';

const read = (text) => readTable(join(scratchFolder({ 'data.csv': text }), 'data.csv'));

describe('a CSV file of measurements', () => {
  const PLAIN = 'x (µm),mean value,well\n0,1.5,A1\n10,,A2\n20,-1234.25,A3\n';
  const GERMAN = PLAIN.replaceAll(',', ';').replaceAll('.', ',');
  const ROWS = [
    { 'x (µm)': 0, 'mean value': 1.5, well: 'A1' },
    { 'x (µm)': 10, 'mean value': NaN, well: 'A2' },
    { 'x (µm)': 20, 'mean value': -1234.25, well: 'A3' },
  ];
  for (const [form, text] of Object.entries({
    commas: PLAIN,
    'semicolons and decimal commas': GERMAN,
    "Excel's hint at the separator": `sep=;\n${GERMAN}`,
    'tabs in UTF-16': Buffer.from(`\uFEFF${GERMAN.replaceAll(';', '\t')}`, 'utf16le'),
    "Windows' encoding and line ends": Buffer.from(PLAIN.replaceAll('\n', '\r\n'), 'latin1'),
    'a padded title and empty rows': `Profile 3,,\nDay,2024-01-02,\n,,\n${PLAIN},,\n\n`,
    'a setting above the header': `Exposure,20,\n${PLAIN}`,
    comments: `# by hand, twice\n${PLAIN}# the end\n`,
    "NumPy's header": `# ${PLAIN}`,
    'separators at the ends of rows': PLAIN.replaceAll('\n', ',\n'),
    'spaces and quotes': PLAIN.replace(',well', ', "well"').replace(',,', ', NA, '),
    thousands: PLAIN.replace('-1234.25', '"-1,234.25"'),
    'a row of units': PLAIN.replace(' (µm)', '').replace('well\n', 'well\n[µm],-,\n'),
    'full-width digits': PLAIN.replace('10', '１０'),
    'German thousands': GERMAN.replace('1234', '1.234'),
    'aligned columns': '"x (µm)" "mean value" well\n 0   1.5  A1\n10   nan  A2\n20  -1234.25 A3\n',
  })) {
    it(`is read with ${form}`, async () => assert.deepEqual((await read(text)).rows, ROWS));
  }

  it('numbers the columns that have no name', async () => {
    assert.deepEqual((await read('1,2\n3,4\n')).column('column 2'), [2, 4]);
    assert.deepEqual((await read('1,\n3,4\n5,6\n')).column('column 1'), [1, 3, 5]);
    assert.deepEqual((await read('x,10,20\n1,2,3\n4,5,6\n')).column('20'), [3, 6]);
    assert.deepEqual((await read(' ,Area,Area\n1,2,3\n')).columns, ['column 1', 'Area', 'Area (3)']);
  });

  it('keeps a first row that has gaps, and a file of one column or of text', async () => {
    assert.deepEqual((await read('t,a,b,c\n0,,,\n1,2,3,4\n2,3,4,5\n')).column('t'), [0, 1, 2]);
    assert.deepEqual((await read('mean value\n1.5\n2\n')).column('mean value'), [1.5, 2]);
    assert.deepEqual((await read('a,b\nx,y\n')).rows, [{ a: 'x', b: 'y' }]);
  });

  for (const [fault, text, message] of [
    ['a short row', 'a,b\n1,2\n\n3\n4,5\n', /data.csv:4:1.*has one entry/],
    ['an ambiguous number', 'a,b\n1,"1,250"\n', /data.csv:2:.*"1,250" is ambiguous/],
    ['two kinds of comma', 'a,b\n1,5,2,5\n3,5,4,5\n', /data.csv:1:1.*semicolons/],
    ['an open quote', 'a,b\n1,"2\n3,4\n', /data.csv:2:1.*quotation mark/],
    ['no rows', 'a,b\n', /no row of data/],
    ['nothing in it', '', /no row of data/],
  ]) {
    it(`is refused for ${fault}`, () => assert.rejects(read(text), message));
  }

  it('gives no column of numbers with a slip in it, or by a wrong name', async () => {
    const table = await read('time,b\n1,2\n2,3.O\n3,4\n');
    assert.throws(() => table.column('b'), /row 2 .* is '3.O', not a number/);
    assert.throws(() => table.column('tme'), /time/);
  });
});

describe('a saved table', () => {
  const saved = (rows, options) => {
    const path = join(scratchFolder(), 'new', 'table.csv');
    Plot.table(rows, options).save(path);
    return readFileSync(path, 'utf8');
  };

  it('has every row and digit, gaps for what is missing, and no formula', () => {
    const rows = [{ a: 1 / 3, b: 'x, "y"' }, { a: NaN, b: '=1+1' }, { a: -1, b: [1, 2] }, { b: true }];
    assert.equal(saved(rows, { maxRows: 1 }), `a,b\n0.3333333333333333,"x, ""y"""\n,'=1+1\n-1,"[1,2]"\n,true\n`);
  });

  it('has no formula either for a spreadsheet that splits at semicolons or tabs', () => {
    const rows = ['a;=1+1', 'a\t@b', 'a;"=1', 'a\n+1', 'a; b'].map((b) => ({ b }));
    assert.equal(saved(rows), `b\na;'=1+1\na\t'@b\n"a;'""=1"\n"a\n'+1"\na; b\n`);
  });

  it('is marked as UTF-8 where Excel needs that', () => assert.equal(saved([{ µm: 1 }]), '\uFEFFµm\n1\n'));

  it('is refused under the name of another format', () => {
    assert.throws(() => Plot.table([]).save('table.xlsx'), /ends in .csv/);
  });
});
