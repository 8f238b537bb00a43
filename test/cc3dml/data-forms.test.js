import assert from 'node:assert/strict';
import { assertDiagnostics, read, solverXml } from '../support/cc3dml.js';

const readValues = (text, dim = [3, 2]) =>
  read(solverXml('<ConcentrationFileName>u.txt</ConcentrationFileName>'), { files: { 'u.txt': text }, dim });
const readCells = (text) =>
  read('<Steppable Type="PIFInitializer"><PIFName>a.piff</PIFName></Steppable>', { files: { 'a.piff': text } });

/** The sites that are not 0, as `x,y,z`, after making sure that the user is told how the file was read. */
async function dosesIn(text, dim) {
  const { model, diagnostics } = await readValues(text, dim);
  assert.ok(model && diagnostics.length > 0, `${text}\n${diagnostics.map(({ message }) => message).join('\n')}`);
  const { x, y, z, value } = model.solvers[0].fields[0].initial;
  return Object.fromEntries(value.flatMap((dose, i) => (dose ? [[[x[i], y[i], z[i]], dose]] : [])));
}

async function assertRefused(reading, pattern) {
  const { model, diagnostics } = await reading;
  assert.equal(model, undefined);
  assert.match(diagnostics.find(({ severity }) => severity === 'error').message, pattern);
}

const DOSES = { '2,0,0': 0.5, '0,1,0': 7 };
const zeros = (count) => '0 '.repeat(count);

describe('a field that is saved as a grid', () => {
  const SAVED_BY = {
    'numpy.savetxt': '# shape (y, x)\n0.000e+00 0.000e+00 5.000e-01\n7.000e+00 0.000e+00 0.000e+00',
    'numpy.savetxt, turned and saying so': '# rows: x, columns: y\n0 7\n0 0\n0.5 0',
    pandas: ',0,1,2\n0,0.0,0.0,0.5\n1,7.0,0.0,0.0',
    'pandas with tabs': '\t0\t1\t2\n0\t0.0\t0.0\t0.5\n1\t7.0\t0.0\t0.0',
    'pandas with no index': '0,1,2\n0.0,0.0,0.5\n7.0,0.0,0.0',
    'pandas with no header': '0,0.0,0.0,0.5\n1,7.0,0.0,0.0',
    'a pivot table by y': 'y,0,1,2\n0,0.0,0.0,0.5\n1,7.0,0.0,0.0',
    'a pivot table by x': 'x,0,1\n0,0.0,7.0\n1,0.0,0.0\n2,0.5,0.0',
    "R's write.csv": '"","V1","V2","V3"\n"1",0,0,0.5\n"2",7,0,0',
    "R's write.table": '"V1" "V2" "V3"\n"1" 0 0 0.5\n"2" 7 0 0',
    "MATLAB's save -ascii":
      '   0.0000000e+00   0.0000000e+00   5.0000000e-01\n   7.0000000e+00   0.0000000e+00   0.0000000e+00',
    "MATLAB's writetable": 'Var1,Var2,Var3\n0,0,0.5\n7,0,0',
    'a German Excel': '\uFEFFy\\x;1;2;3\r\n1;0;0;0,5\r\n2;7;0;0\r\n;;;\r\n',
  };
  for (const [tool, text] of Object.entries(SAVED_BY)) {
    it(`by ${tool} keeps each dose in its place`, async () => assert.deepEqual(await dosesIn(text), DOSES));
  }

  it('may cover a box, another plane or a line', async () => {
    assert.deepEqual(await dosesIn('0 0\n0 0\n\n0 3\n0 0', [2, 2, 2]), { '1,0,1': 3 });
    assert.deepEqual(await dosesIn('0 0 3\n0 0 0', [1, 3, 2]), { '0,2,0': 3 });
    for (const text of ['0 0 3', '0\n0\n3']) assert.deepEqual(await dosesIn(text, [3]), { '2,0,0': 3 });
  });

  it('is not cut into rows of four', async () => {
    assert.deepEqual(await dosesIn(`${zeros(8)}\n0 1 ${zeros(6)}`, [8, 2]), { '1,1,0': 1 });
    assert.deepEqual(await dosesIn('0 0 0 0\n0 2 0 0\n0 0 0 0\n0 0 0 0', [4, 4]), { '1,1,0': 2 });
  });

  it('gives way to rows that happen to have its shape, unless it is called a grid', async () => {
    const text = '0 0 0 5\n1 0 0 6';
    assertDiagnostics(await readValues(text, [4, 2]), /^1 warning: .*shape of a grid.*read as rows.*"# grid"/);
    assert.deepEqual(await dosesIn(text, [4, 2]), { '0,0,0': 5, '1,0,0': 6 });
    assert.deepEqual(await dosesIn(`# grid\n${text}`, [4, 2]), { '3,0,0': 5, '0,1,0': 1, '3,1,0': 6 });
  });

  it('gets a warning where four columns fit no grid and keep naming one site', async () => {
    assertDiagnostics(
      await readValues('0 0 0 0\n0 0 0 5\n0 0 0 0', [9, 9]),
      /^1 warning: 3 rows .* only 1 of the sites/,
    );
  });

  const REFUSED = {
    'could as well be rows': ['0 0 0 5\n1 0 0 6\n1 0 0 7', [4, 3], /could also be rows.*"# grid"/],
    'is too small': [`${zeros(8)}\n${zeros(8)}`, [9, 9], /2 lines of 8 numbers.*needs 9 lines of 9/],
    'is turned': ['0 7\n0 0\n0.5 0', [3, 2], /transpose it/],
    'is flattened': ['0\n0\n0\n5\n0\n0\n0\n0', [4, 2], /reshape it/],
    'has a short line': ['0 0 1\n0 0\n0 0 0', [3, 3], /has 2 entries.*3 numbers/],
    'has a gap': ['0,0,1\n0,,0', [3, 2], /concentration is empty/],
    'is labelled upside down': [',0,1,2\n1,7,0,0\n0,0,0,0.5', [3, 2], /do not count up/],
    'is one site short beside its labels': [',0,1\n0,1.0,2.0\n1,3.0,4.0', [3, 3], /entries|needs 3 lines/],
  };
  for (const [what, [text, dim, error]] of Object.entries(REFUSED)) {
    it(`is refused if it ${what}`, () => assertRefused(readValues(text, dim), error));
  }
});

describe('rows of concentrations', () => {
  it('lose the index column of pandas and R', async () => {
    for (const text of [
      ',x,y,z,value\n4,2,0,0,0.5\n9,0,1,0,7',
      '\tx\ty\tz\tvalue\n4\t2\t0\t0\t0.5\n9\t0\t1\t0\t7',
      ';x;y;z;value\n0;2;0;0;0,5\n1;0;1;0;7',
      ',Unnamed: 0,y,x,z,U\n0,0,0,2,0,0.5\n1,1,1,0,0,7',
      ',x,y,c\n0,2,0,0.5\n1,0,1,7',
      ',0,1,2,3\n0,2.0,0.0,0.0,0.5\n1,0.0,1.0,0.0,7.0',
      '0,1,2,3\n2,0,0,0.5\n0,1,0,7',
      '"","X","x","y","z","value"\n"1",1,2,0,0,0.5\n"2",2,0,1,0,7',
      '"z..um." "y..um." "x..um." "U"\n"1" 0 0 2 0.5\n"2" 0 1 0 7',
      '"","V1","V2","V3","V4"\n"1",2,0,0,0.5\n"2",0,1,0,7',
    ])
      assert.deepEqual(await dosesIn(text, [5, 5]), DOSES, text);
  });

  it('may end in a column of remarks', async () => {
    assert.deepEqual(await dosesIn('y,x,z,c,Notes\n0,2,0,0.5,first try\n1,0,0,7,', [5, 5]), DOSES);
  });

  it('do not take a decimal comma or a missing value for an index', async () => {
    await assertRefused(readValues('x,y,z,c\n0,1,0,3,5\n1,1,0,3,5', [5, 5]), /decimal commas/);
    await assertRefused(readValues(',x,y,z,c\n0,1,1,0,', [5, 5]), /entries|does not make clear/);
    await assertRefused(readValues('0,2,0,0,0.5\n1,0,1,0,7', [5, 5]), /first column is an index/);
  });

  it('follow a header however it is written', async () => {
    for (const header of [
      '# z y x',
      '# z y x U',
      '% Z Y X Oxygen concentration (mM)',
      '// columns: z y x dose',
      '# (z, y, x) value',
      'z [µm]  y [µm]  x [µm]  O2 [mM]',
      'z (in um), y (in um), x (in um), c(x,y,z)',
      'z coordinate\ty coordinate\tx coordinate\tvalue',
      '"z pos" "y pos" "x pos" "my dose"',
      'z_um y_um x_um conc_mM',
      'posZ posY posX Y',
      'zz yy xx u',
      'zpix ypix xpix oxygen',
      '# sorted by x, y, z\nz y x c',
    ])
      assert.deepEqual(await dosesIn(`${header}\n1 2 3 4`, [5, 5, 5]), { '3,2,1': 4 }, header);
    for (const header of ['# U x y z', '# O2 (mM), x, y, z', 'dose x y z'])
      assert.deepEqual(await dosesIn(`${header}\n1 2 3 4`, [5, 5, 5]), { '2,3,4': 1 }, header);
    assert.deepEqual(await dosesIn('# dose x y z\n0.5 2 3 4', [5, 5, 5]), { '2,3,4': 0.5 });
  });

  it('keep their order under words that give no other', async () => {
    for (const title of [
      '# sorted by x y z',
      '# c(x,y,z)',
      '# 5 x 5 x 5',
      'Dose in the x y plane',
      'x y z Y',
      'i,j,k,c',
    ])
      assert.deepEqual(await dosesIn(`${title}\n1 2 3 4`, [5, 5, 5]), { '1,2,3': 4 }, title);
  });

  it('are refused under a header that cannot be followed', async () => {
    for (const header of [
      '# order: zyx',
      'slice row col value',
      'k,j,i,c',
      '# 1: z\n# 2: y\n# 3: x',
      '# dose x y z',
      'y,x,t,c',
    ])
      await assertRefused(readValues(`${header}\n1 2 3 4`, [5, 5, 5]), /does not make clear/);
    await assertRefused(readValues('1 2 3 4\n# z y x c\n1 2 3 4', [5, 5, 5]), /another order than the rest/);
  });
});

describe("a PIFF's header", () => {
  const BOX = { label: 3, type: 'Wall', min: { x: 1, y: 3, z: 0 }, max: { x: 2, y: 5, z: 0 } };
  const boxesIn = async (text) => (await readCells(text)).model?.initializers[0].boxes;

  it('is followed however it is written', async () => {
    for (const text of [
      '# id type y0 y1 x0 x1 z0 z1\n3 Wall 3 5 1 2 0 0',
      '% cell id cell type y low y high x low x high z low z high\n3 Wall 3 5 1 2 0 0',
      'label,type,min y (px),max y (px),min x (px),max x (px),min z,max z\n3,Wall,3,5,1,2,0,0',
      'type id xmax xmin ymax ymin zmax zmin\nWall 3 2 1 5 3 0 0',
      ',cell_id,cell_type,x_min,y_min,z_min,x_max,y_max,z_max\n0,3,Wall,1,3,0,2,5,0',
      '"id" "type" "x" "x.1" "y" "y.1" "z" "z.1"\n"1" 3 "Wall" 1 2 3 5 0 0',
      ',0,1,2,3,4,5,6,7\n0,3,Wall,1,2,3,5,0,0',
    ])
      assert.deepEqual(await boxesIn(text), [BOX], text);
  });

  it('may name clusters, or single sites', async () => {
    assert.deepEqual(await boxesIn('id cluster type x0 x1 y0 y1 z0 z1\n3 9 Wall 1 2 3 5 0 0'), [
      { ...BOX, cluster: 9 },
    ]);
    assert.deepEqual(await boxesIn('z,y,x,id,type\n0,3,1,3,Wall'), [{ ...BOX, max: BOX.min }]);
  });

  it('is refused if it cannot be followed', async () => {
    for (const header of [
      'id type row0 row1 col0 col1 z0 z1',
      '# bounds in the order y, x, z',
      'id type x dx y dy z dz',
    ])
      await assertRefused(readCells(`${header}\n3 Wall 3 5 1 2 0 0`), /does not make clear/);
  });
});
