import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { decodeText } from '../../dist/host/files/decode.js';
import { loadModel, ModelFile } from '../../dist/project/model-file.js';
import { assertDiagnostics, outcomeOf, solverXml } from '../support/cc3dml.js';
import { scratchFolder } from '../support/scratch-folder.js';

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('“', '\x93').replaceAll('”', '\x94'), 'latin1'),
};

const modelXml = (path) => `<?xml version="1.0" encoding="UTF-8"?>
<CompuCell3D><!-- “2 µm” --><Potts><Dimensions x="5" y="5" z="1"/></Potts>
${solverXml(`<ConcentrationFileName>${path}</ConcentrationFileName>`).replace('"U"', '"µ"')}</CompuCell3D>`;

function project({ modelPath = 'Simulation/a.xml', dataPath = 'Simulation/u.txt', more = '', encode = String } = {}) {
  return scratchFolder({
    'a.cc3d': encode(
      `<Simulation version="4">\n<XMLScript Type="XMLScript">${modelPath}</XMLScript>${more}</Simulation>`,
    ),
    'Simulation/a.xml': encode(modelXml(dataPath)),
    'Simulation/u.txt': encode('1 2 0 3\n4 4 0 5\n'),
  });
}
const open = (folder, file = 'a.cc3d') => outcomeOf(loadModel(join(folder, file)));

function assertClean(result) {
  assertDiagnostics(result);
  assert.deepEqual(result.model.solvers[0].fields, [
    { name: 'µ', initial: { x: [1, 4], y: [2, 4], z: [0, 0], value: [3, 5] } },
  ]);
}

describe('decoding', () => {
  it('gives the same text for any encoding and line end', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab<1 \nµé“”') }).map((rest) => `<!-- a comment -->${rest}`);
    const decodes = (expected, encode, lineEnd) =>
      assert.equal(decodeText(encode(expected.replaceAll('\n', lineEnd))), expected);
    const property = fc.property(
      text,
      fc.constantFrom(...Object.values(ENCODINGS)),
      fc.constantFrom('\n', '\r\n', '\r'),
      decodes,
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('follows a declared code page', () => {
    assert.match(decodeText(Buffer.from('<?xml version="1.0" encoding="windows-1251"?>\xC4\xE0', 'latin1')), /Да$/);
  });

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`reads a whole project in ${name}`, async () => {
      assertClean(await open(project({ encode: (text) => encode(text.replaceAll('\n', '\r\n')) })));
    });
  }
});

describe('projects', () => {
  for (const dataPath of ['Simulation\\u.txt', '.\\simulation\\U.TXT', 'u.txt']) {
    it(`find ${dataPath}, also when the model is opened alone`, async () => {
      const folder = project({ dataPath, modelPath: 'SIMULATION\\a.xml' });
      assertClean(await open(folder));
      assertClean(await open(folder, 'Simulation/a.xml'));
    });
  }

  it('say that their Python is not run, and how to attach a script', async () => {
    const more = '\n<PythonScript>Simulation/a.py</PythonScript><Resource Type="Python">b.py</Resource>';
    assertDiagnostics(
      await outcomeOf(ModelFile.open(join(project({ more }), 'a.cc3d')).then(({ document }) => document)),
      /^3 warning: .*a\.py is not run.*--script.*sim\.register/,
    );
  });

  it("say that CompuCell3D's restart files beside them are not read", async () => {
    const folder = scratchFolder({
      'a.cc3d': '<Simulation><XMLScript>a.xml</XMLScript></Simulation>',
      'a.xml': '<CompuCell3D><Potts><Dimensions x="4" y="4" z="1"/><Steps>1</Steps></Potts></CompuCell3D>',
      'restart/restart.xml': '<RestartFiles/>',
    });
    assertDiagnostics(await open(folder), /^1 warning: .*"restart" has no effect.*starts at step 0/);
  });

  it('are refused without a model', async () => {
    const folder = scratchFolder({ 'a.cc3d': '<Simulation><Resource>a.py</Resource></Simulation>' });
    assertDiagnostics(await open(folder), /^1 error: .*names no <XMLScript>/);
  });

  it('name the file that was probably meant', async () => {
    assertDiagnostics(
      await open(project({ modelPath: 'Simulation/b.xml' })),
      /^2 error: .*did you mean "Simulation\/a.xml"/,
    );
    assertDiagnostics(
      await open(project({ dataPath: 'C:\\work\\u.txt' })),
      /^4 error: .*no such file.*did you mean "u.txt"/,
    );
    assertDiagnostics(await open(project(), 'a.cc3'), /^1 error: there is no such file; did you mean "a.cc3d"/);
  });

  it('refuse a folder and an archive', async () => {
    assertDiagnostics(await open(project(), 'Simulation'), /a folder, not a file/);
    assertDiagnostics(
      await open(scratchFolder({ 'a.cc3d': 'PK\x03\x04\0\0 and much more of it' })),
      /unpack the archive/,
    );
  });
});
