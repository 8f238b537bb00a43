import assert from 'node:assert/strict';
import { assertDiagnostics, read, solverXml } from '../support/cc3dml.js';

const CLEAN = solverXml(
  '<DiffusionConstant>0.1</DiffusionConstant><AdditionalTerm>U&lt;x &amp;&amp; U&lt;1</AdditionalTerm><ConcentrationFileName>u.txt</ConcentrationFileName>',
  {
    type: 'ReactionDiffusionSolverFE',
    rest: `<BoundaryConditions><Plane Axis="Y"><Periodic/></Plane><Plane Axis="X"><ConstantValue PlanePosition="Min" Value="-1"/>
<ConstantDerivative PlanePosition="Max" Value="2"/></Plane></BoundaryConditions>`,
  },
);
const readWithFile = (xml) => read(xml, { files: { 'u.txt': '1 1 0 5' } });

describe('slips in a model', () => {
  const SLIPS = {
    'curly quotes': ['"Min"', '”Min”', /^3 warning: curly quotes/],
    'one curly quote': ['"Min"', '“Min"', /^3 warning: curly quotes/],
    'a left-over comment end': ['<AdditionalTerm>', ' --> $&', /^2 warning: the stray text "-->"/],
    'a tag in another letter case': [/DiffusionConstant/g, 'diffusionconstant', /^2 warning: .*letter case/],
    'a closing tag in another letter case': ['</DiffusionConstant', '</Diffusionconstant', /^2 warning: .*letter case/],
    'an attribute in another letter case': ['Value="2"', 'value="2"', /^4 warning: .*letter case/],
    'a number with spaces': ['0.1', '\n 0.1 '],
    'a number with non-breaking spaces': ['0.1', '\u00A00.1\u00A0', /^2 warning: .*non-breaking/],
    'a typographic minus': ['-1', '\u22121', /^3 warning: .*typographic minus/],
    'raw signs in a formula': ['U&lt;x &amp;&amp; U&lt;1', 'U<x && U<1', /^2 warning: the raw "<"/],
    'CDATA and a comment in a formula': ['U&lt;x &amp;&amp; U&lt;1', '<!-- a < b --><![CDATA[U<x && U<1]]>'],
    'a file name on its own line': ['u.txt', '\nu.txt\n', /^2 warning: .*line breaks around "u.txt"/],
    'the derivative without its second t': [
      'ConstantDerivative',
      'ConstantDerivaive',
      /^4 warning: .*read as <ConstantDerivative>/,
    ],
    'a blank line before the declaration': [/^/, '\uFEFF\n<?xml version="1.0"?>\n'],
    'an entity of its own': [/^([^]*)0\.1/, '<!DOCTYPE a [<!ENTITY d "0.1">]>$1&d;'],
  };
  for (const [what, [clean, slip, ...warnings]] of Object.entries(SLIPS)) {
    it(`${what} gives the clean model`, async () => {
      const result = await readWithFile(CLEAN.replace(clean, slip));
      assertDiagnostics(result, ...warnings);
      assert.deepEqual(result.model, (await readWithFile(CLEAN)).model);
    });
  }

  it('reads the coupling coefficient without its last i', async () => {
    const result = await read(
      solverXml('<CouplingTerm InteractingFieldName="U" CouplingCoefficent="2"/>', {
        type: 'FlexibleDiffusionSolverFE',
      }),
    );
    assert.deepEqual(result.model.solvers[0].fields[0].coupling, [{ field: 'U', coefficient: 2 }]);
    assertDiagnostics(result, /^2 warning: .*read as CouplingCoefficient/);
  });

  const FAULTS = {
    'a stray sign before an attribute': [' Value="2"', '\n<Value="2"', /^5 error: a stray "<" .* remove/],
    'a missing closing tag': ['</DiffusionConstant>', '', /^2 error: .*add <\/DiffusionConstant>/],
    'a file that is cut short': ['</Steppable>', '', /^1 error: <Steppable> is never closed/],
    'a missing quote': ['"Min"', '"Min', /^3 error: the value of PlanePosition lacks a quote/],
    'an open comment': ['<Periodic/>', '<!-- ', /^3 error: this comment is never closed/],
    'a decimal comma': ['0.1', '0,1', /^2 error: .*decimals with a point/],
    'a section after the end of the model': [
      /^[^]*$/,
      '<CompuCell3D>$&</CompuCell3D>\n<Plugin Name="Volume"/>',
      /^5 error: .*outside the model/,
    ],
    'nothing at all': [/^[^]*$/, '\n', /^1 error: the model is empty/],
  };
  for (const [what, [clean, fault, error]] of Object.entries(FAULTS)) {
    it(`refuses ${what}`, async () => assertDiagnostics(await readWithFile(CLEAN.replace(clean, fault)), error));
  }
});
