import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { assertDiagnostics, outcomeOf, read, solverXml } from '../support/cc3dml.js';

describe("a model's errors", () => {
  it('include those of its solvers', async () => {
    const rest = '<SecretionData><Secretion Type="Tumor">1</Secretion></SecretionData>';
    assertDiagnostics(
      await read(solverXml('<DecayConstant>fast</DecayConstant>', { type: 'KernelDiffusionSolver', rest })),
      /^1 error: .*<Kernel>4/,
      /^2 error: .*not a number/,
      /^3 error: .*did you mean "Tumour"/,
    );
    const model = {
      dim: { x: 9, y: 9, z: 9 },
      cellTypes: [{ name: 'A', id: 1e12 }],
      solvers: [{ solver: 'SteadyStateDiffusionSolver2D', fields: [{ name: 'U', diffusion: 1 }] }],
    };
    assertDiagnostics(await outcomeOf(Simulation.create(model)), /^cellTypes.0.id error/, /^solvers.0 error: .*z = 1/);
  });

  it('name each refused number once', async () => {
    for (const text of ['-1', 'fast', '1e60']) {
      const constant = `<DiffusionConstant>${text}</DiffusionConstant>`;
      for (const type of ['DiffusionSolverFE', 'SteadyStateDiffusionSolver2D']) {
        assertDiagnostics(await read(solverXml(constant, { type })), /^2 error: /);
      }
      for (const tag of ['Kernel', 'CoarseGrainFactor']) {
        const rest = `<${tag}>${text}</${tag}>${tag === 'Kernel' ? '' : '<Kernel>2</Kernel>'}`;
        assertDiagnostics(await read(solverXml('', { type: 'KernelDiffusionSolver', rest })), /^3 error: /);
      }
    }
    const potts = '<CellMotility><MotilityParameters CellType="Wall" Motility="`1"/></CellMotility>';
    const xml = `<CompuCell3D><Potts><Dimensions x="9" y="9" z="1"/>${potts}</Potts>
      <Plugin Name="CellType"><CellType TypeName="Wall"/></Plugin></CompuCell3D>`;
    assertDiagnostics(await read(xml, { dim: undefined, cellTypes: undefined }), /^1 error: .*not a number/);
  });

  it('blame no site for a size that is refused', async () => {
    const solvers = [
      { solver: 'DiffusionSolverFE', fields: [{ name: 'U', initial: { x: [2], y: [2], z: [0], value: [1] } }] },
    ];
    assertDiagnostics(await outcomeOf(Simulation.create({ dim: { x: -9, y: 9, z: 1 }, solvers })), /^dim.x error/);
  });

  it('do not include an empty list of types, which means type 1', async () => {
    const result = await read(`<Steppable Type="BlobInitializer">
      <Region><Center x="5" y="5" z="0"/><Radius>3</Radius><Types/></Region></Steppable>`);
    assertDiagnostics(result, /^2 warning: <Types> is empty/);
    assert.deepEqual(result.model.initializers[0].regions[0].types, ['Tumour']);
  });
});
