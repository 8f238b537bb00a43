import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ModelDocument } from '../../dist/loading/document.js';
import { modelFromXml } from '../../dist/project/load-model.js';
import { assertDiagnostics, outcomeOf, read, solverXml } from '../support/cc3dml.js';
import { EVERY_TAG_MODEL, EVERY_TAG_XML } from '../support/every-tag.js';

const plugin = (name, contents = '') => `<Plugin Name="${name}">${contents}</Plugin>`;

describe('CC3DML tags', () => {
  it('reads every module into the typed model, with no warning', async () => {
    const document = await modelFromXml(EVERY_TAG_XML);
    assert.deepEqual(document.model, EVERY_TAG_MODEL);
    assertDiagnostics(document);
  });

  it('reports an unknown element, attribute or text with its line, wherever it stands', async () => {
    const lines = EVERY_TAG_XML.split('\n');
    const sections = lines.flatMap((line, i) => (/^\s*<\w[^<>]*(?<!\/)>$/.test(line) ? [i] : []));
    const intrusions = [(line) => `${line}<Odd/>`, (line) => line.replace(/>$/, ' Odd="1">'), (line) => `${line} Odd`];
    const isReported = async (i, intrude) => {
      const document = await modelFromXml(lines.with(i, intrude(lines[i])).join('\n'));
      assert.deepEqual(document.model, EVERY_TAG_MODEL);
      assertDiagnostics(document, new RegExp(`^${i + 1} warning: .*Odd`));
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...sections), fc.constantFrom(...intrusions), isReported), {
      seed: 1,
      numRuns: 150,
    });
  });

  it('names the tag that was meant, and the place where a misplaced one belongs', async () => {
    assertDiagnostics(
      await read(solverXml('<DifusionConstant>1</DifusionConstant>', { rest: '<Secretion Type="Wall">1</Secretion>' })),
      /^2 warning: .*did you mean <DiffusionConstant>/,
      /^3 warning: <Secretion> .* belongs in <SecretionData>/,
    );
  });

  it('passes over an empty repeat of a plugin, as CompuCell3D does', async () => {
    assertDiagnostics(await read(plugin('CenterOfMass').repeat(2)), /warning: CenterOfMass is given twice/);
  });

  it('keeps the first of repeated entries in a solver and the last in an energy, as CompuCell3D does', async () => {
    const twice = (entry) => `${entry(1)}\n${entry(2)}`;
    const solver = await read(solverXml(twice((n) => `<DecayCoefficient CellType="Wall">${n}</DecayCoefficient>`)));
    assert.deepEqual(solver.model.solvers[0].fields[0].decayByType, { Wall: 1 });
    assertDiagnostics(solver, /^3 warning: .*line 2 counts/);
    const contact = await read(
      plugin(
        'Contact',
        twice((n) => `<Energy Type${n}="Wall" Type${3 - n}="Tumour">${n}</Energy>`),
      ),
    );
    assert.deepEqual(contact.model.energies[0].pairs, [{ types: ['Tumour', 'Wall'], value: 2 }]);
    assertDiagnostics(contact, /^1 warning: .*line 2 counts/);
  });

  it('lets the global spelling and the expression win, and says so', async () => {
    const result = await read(
      solverXml(`<DiffusionConstant>1</DiffusionConstant><GlobalDiffusionConstant>2</GlobalDiffusionConstant>
<ConcentrationFileName>absent.txt</ConcentrationFileName><InitialConcentrationExpression>x</InitialConcentrationExpression>`),
    );
    assert.deepEqual(result.model.solvers[0].fields, [{ name: 'U', diffusion: 2, initial: 'x' }]);
    assertDiagnostics(
      result,
      /^2 warning: <DiffusionConstant> is ignored/,
      /^3 warning: <ConcentrationFileName> is ignored/,
    );
  });

  it('names a setting without effect by its tag, and one that CompuCell3D ignores', async () => {
    assertDiagnostics(
      await read(solverXml('<DeltaT>2</DeltaT>\n<DoNotDiffuseTo>Wall</DoNotDiffuseTo>')),
      /^2 warning: <DeltaT> has no effect in DiffusionSolverFE/,
      /^3 warning: <DoNotDiffuseTo> takes effect here, but CompuCell3D 4.8 ignores it/,
    );
  });

  it('reads ContactLocalFlex as Contact, and says how they differ', async () => {
    const pair = '<Energy Type1="Medium" Type2="A">4</Energy>';
    const [flex, plain] = await Promise.all(
      ['ContactLocalFlex', 'Contact'].map((name) =>
        modelFromXml(plugin(name, pair), { dim: [9, 9], cellTypes: ['A'] }),
      ),
    );
    assert.deepEqual(flex.model, plain.model);
    assert.match(flex.diagnostics[0].message, /ContactLocalFlex is read as Contact: two cells that touch/);
  });

  it('reads a model in the style of version 3', async () => {
    const result = await outcomeOf(
      modelFromXml(`<CompuCell3D version="3.7.0"><Potts><Dimensions x="9" y="9" z="1"/>
<LengthUnit>10^-6*m</LengthUnit>
<Boundary_z>Periodic</Boundary_z><FlipNeighborMaxDistance>1.75</FlipNeighborMaxDistance></Potts>
${['VolumeLocalFlex', 'SurfaceFlex', 'SecretionLocalFlex', 'Contact'].map((name) => plugin(name)).join('')}</CompuCell3D>`),
    );
    assert.deepEqual(result.model.energies, [
      { energy: 'Volume' },
      { energy: 'Surface' },
      { energy: 'Contact', pairs: [] },
    ]);
    assert.deepEqual(result.model.potts, { range: { depth: 1.75 } });
    assertDiagnostics(
      result,
      /^2 warning: <LengthUnit> is only a label/,
      /^3 warning: the periodic boundary is ignored/,
    );
  });

  const REFUSED = {
    'a reaction solver that ficklab lacks': [
      solverXml('', { type: 'ReactionDiffusionSolverFE_SavHog' }) + plugin('Chemotaxis', '<ChemicalField Name="U"/>'),
      /use ReactionDiffusionSolverFE/,
    ],
    'an implicit solver': [solverXml('', { type: 'DiffusionSolverFE_Implicit' }), /use DiffusionSolverFE/],
    'a plugin that ficklab lacks': [plugin('Polarization23'), /does not have Polarization23/],
    'a tag that ficklab lacks': [
      plugin('Elasticity') + plugin('ElasticityTracker', '<ManualInitialization/>'),
      /ficklab lacks it/,
    ],
    'a plugin under two of its names': [plugin('Volume') + plugin('VolumeFlex'), /Volume is given twice/],
    'a call of an absent solver': [
      plugin('PDESolverCaller', '<CallPDE PDESolverName="X" ExtraTimesPerMC="1"/>'),
      /not in this model/,
    ],
    'a missing attribute': [plugin('Contact', '<Energy Type1="Wall">1</Energy>'), /no Type2 attribute/],
    'a region without types': [
      '<Steppable Type="BlobInitializer"><Region><Center x="1" y="1" z="0"/><Radius>2</Radius></Region></Steppable>',
      /no <Types>/,
    ],
  };
  for (const [what, [xml, message]] of Object.entries(REFUSED)) {
    it(`refuses ${what}`, async () => assertDiagnostics(await read(xml), new RegExp(`^1 error: .*${message.source}`)));
  }

  it('gives all the errors of a model at once, and none that only follows from another', async () => {
    const data = `<DiffusionConstant>0.1 um2/s</DiffusionConstant>
<DiffusionCoefficient CellType="Wall">-1</DiffusionCoefficient>
<DecayCoefficient CellType="Tumor">1</DecayCoefficient>
<AdditionalTerm>u*2</AdditionalTerm>
<ConcentrationFileName>absent.txt</ConcentrationFileName>
<DecayConstant>1</Decay>`;
    assertDiagnostics(
      await read(solverXml(data, { type: 'ReactionDifusionSolverFE' }), { files: {} }),
      /^1 error: .*did you mean "ReactionDiffusionSolverFE"/,
      /^2 error: .*leave out the unit/,
      /^3 error: <DiffusionCoefficient> is -1, which is negative/,
      /^4 error: unknown cell type "Tumor"; did you mean "Tumour"/,
      /^5 error: .*unknown variable "u"; did you mean "U"/,
      /^6 error: .*no such file/,
      /^7 error: .*write <\/DecayConstant>/,
    );
  });

  it('keeps any name as text', async () => {
    const names = ['__proto__', 'constructor', '../x', '<b>', '=1+1'];
    const entries = names.map(
      (name, i) => `<DecayCoefficient CellType="${name.replace('<', '&lt;')}">${i}</DecayCoefficient>`,
    );
    const result = await read(solverXml(`${entries.join('')}<constructor __proto__="1"/>`), { cellTypes: names });
    assert.deepEqual(
      Object.entries(result.model.solvers[0].fields[0].decayByType),
      names.map((name, i) => [name, i]),
    );
    assertDiagnostics(result, /unknown tag <constructor>/);
    assertDiagnostics(await read(solverXml(entries[0])), /unknown cell type "__proto__"/);
  });
});

describe('parameters and options', () => {
  const xml = solverXml('<DecayCoefficient CellType="{{type}}">{{ k }}e-3</DecayCoefficient>');

  it('fills placeholders in texts and attributes', async () => {
    const { model } = await read(xml, { parameters: { type: 'Wall', k: 2 } });
    assert.deepEqual(model.solvers[0].fields[0].decayByType, { Wall: 0.002 });
  });

  it('refuses a placeholder with no value and a value with no placeholder', async () => {
    assertDiagnostics(
      await read(xml, { parameters: { type: 'Wall', K: 2 } }),
      /unknown parameter "K"; did you mean "k"/,
      /^2 error: .*--set k=/,
    );
  });

  it('lets no value add markup', async () => {
    assertDiagnostics(
      await read(xml, { parameters: { type: 'Wall', k: '1</DecayCoefficient><DeltaT>1' } }),
      /not a number/,
    );
  });

  it('takes the size as an object or an array, and asks for it when it is missing', async () => {
    for (const dim of [[5, 4], [5, 4, 1], { x: 5, y: 4 }])
      assert.deepEqual((await read(solverXml(), { dim })).model.dim, { x: 5, y: 4, z: 1 });
    assertDiagnostics(await read(solverXml(), { dim: undefined }), /give the option dim/);
    await assert.rejects(read(solverXml(), { dim: '5x4' }), /option dim must be/);
  });
});

describe('a document', () => {
  it('reads edited elements again, and leaves its own model and its copies alone', async () => {
    const document = await modelFromXml(EVERY_TAG_XML);
    const copy = await ModelDocument.fromData(JSON.parse(JSON.stringify(document.toData())));
    document.elementById('heat').text = '3';
    document.elementById('size').attributes.find(({ name }) => name === 'TargetVolume').value = '20';
    const { model } = await document.reread();
    assert.deepEqual([model.potts.temperature, model.energies[0].byType.Tumour.target], [3, 20]);
    assert.deepEqual(document.model, EVERY_TAG_MODEL);
    assert.deepEqual((await copy.reread()).model, EVERY_TAG_MODEL);
  });

  it('refuses a bad edit at the line of its element', async () => {
    const document = await modelFromXml(EVERY_TAG_XML);
    document.elementById('heat').text = 'hot';
    assertDiagnostics(await outcomeOf(document.reread()), /^13 error: <Temperature> is "hot"/);
  });

  it('carries its data files with it', async () => {
    const document = await read(solverXml('<ConcentrationFileName>u.txt</ConcentrationFileName>'), {
      files: { 'u.txt': '1 2 0 3' },
    });
    const { model } = await ModelDocument.fromData(JSON.parse(JSON.stringify(document.toData())));
    assert.deepEqual(model.solvers[0].fields[0].initial, { x: [1], y: [2], z: [0], value: [3] });
  });
});
