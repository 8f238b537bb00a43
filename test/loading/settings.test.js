import assert from 'node:assert/strict';
import { validateModel } from '../../dist/loading/validate.js';
import { assertDiagnostics, read } from '../support/cc3dml.js';

describe('declared settings', () => {
  it('report a fault once, although several of them read its tag', async () => {
    const binding = '<BindingFormula><Formula>1</Formula></BindingFormula>';
    const outcome = await read(`<Plugin Name="AdhesionFlex">\n${binding}\n${binding}</Plugin>`);
    assertDiagnostics(outcome, /^3 warning: <BindingFormula> is ignored, since <BindingFormula> on line 2/);
  });

  it('have defaults in a file that the typed model lacks', async () => {
    const { model } = await read('<Plugin Name="VectorFieldPolarization"><Field Name="V"/></Plugin>');
    const { lambda, ...rest } = model.energies[0];
    assert.equal(lambda, 0);
    const diagnostics = await validateModel({ ...model, energies: [rest] });
    assertDiagnostics({ diagnostics }, /^energies.0.lambda error: `lambda` is missing/);
  });

  it('are checked under any name of a cell type', async () => {
    const byType = JSON.parse('{ "__proto__": { "target": "9", "lambda": 1 } }');
    const model = { dim: { x: 4, y: 4, z: 1 }, cellTypes: ['__proto__'], energies: [{ energy: 'Volume', byType }] };
    assertDiagnostics({ diagnostics: await validateModel(model) }, /`target` is the string "9"; give a number/);
  });
});
