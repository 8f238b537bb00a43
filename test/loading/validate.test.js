import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { validateModel } from '../../dist/loading/validate.js';
import { assertDiagnostics } from '../support/cc3dml.js';
import { EVERY_TAG_MODEL } from '../support/every-tag.js';

const BASE = { dim: { x: 20, y: 12, z: 1 }, cellTypes: ['Tumour'] };
const withField = (solver, field, more = {}) => ({
  ...BASE,
  solvers: [{ solver, fields: [{ name: 'U', ...field }] }],
  ...more,
});
const fe = (field, more) => withField('DiffusionSolverFE', field, more);
const steady = (field) => withField('SteadyStateDiffusionSolver2D', field);
const flexible = (field, more) => withField('FlexibleDiffusionSolverFE', field, more);
const HEXAGONAL = { latticeType: 'hexagonal' };
const WALL = { value: 1 };

describe('validation of a typed model', () => {
  it('finds nothing wrong with a model that uses every module', async () => {
    assert.deepEqual(await validateModel(EVERY_TAG_MODEL), []);
  });

  it('is what Simulation.create answers with when it is given nothing', async () => {
    await assert.rejects(Simulation.create(), { name: 'ModelError', message: /the model is missing/ });
  });

  const CASES = {
    'no model at all': [undefined, /^ error: the model is missing/],
    'a promise of a model': [Promise.resolve(BASE), /of type Promise/],
    'a size as an array': [{ dim: [5, 5, 1] }, /^dim error: .*an array of 3; give a plain object \{ x, y, z \}/],
    'a number as a string': [
      fe({ decay: '0.1' }),
      /^solvers.0.fields.0.decay error: .*the string "0.1"; give a number/,
    ],
    'a map for a table': [fe({ decayByType: new Map() }), /of type Map/],
    'a misspelt key': [fe({ difusion: 1 }), /unknown setting `difusion`; did you mean `diffusion`/],
    'a misspelt solver': [withField('DiffusionSolver', {}), /did you mean "DiffusionSolverFE"/],
    'a misspelt energy': [{ ...BASE, energies: [{ energy: 'volume' }] }, /did you mean "Volume"/],
    'several wrong values': [
      fe({ diffusion: -1, decay: NaN, initial: 'q' }),
      /negative/,
      /not finite/,
      /unknown variable "q"/,
    ],
    'a fraction of a site': [{ dim: { x: 2.5, y: 1, z: 1 } }, /^dim.x error: .*whole number/],
    'a type twice': [{ ...BASE, cellTypes: ['A', 'A'] }, /^cellTypes.1 error: .*twice/],
    'an id twice': [
      {
        ...BASE,
        cellTypes: [
          { name: 'A', id: 1 },
          { name: 'B', id: 1 },
        ],
      },
      /two cell types have the id 1/,
    ],
    "the medium's id": [{ ...BASE, cellTypes: [{ name: 'A', id: 0 }] }, /the id 0 belongs to Medium/],
    'a field twice': [fe({}, { extraFields: [{ name: 'U', kind: 'scalar' }] }), /^extraFields.0 error: .*twice/],
    'a field that hides a coordinate': [
      withField('ReactionDiffusionSolverFE', { name: 'x', additionalTerm: '1' }),
      /built in/,
    ],
    'chemotaxis to nothing': [
      { ...BASE, energies: [{ energy: 'Chemotaxis', fields: [] }] },
      /error: Chemotaxis names no/,
    ],
    'chemotaxis to an unknown field': [
      fe({}, { energies: [{ energy: 'Chemotaxis', fields: [{ name: 'u' }] }] }),
      /did you mean "U"/,
    ],
    'Connectivity in 3D': [
      { dim: { x: 5, y: 5, z: 5 }, energies: [{ energy: 'Connectivity' }] },
      /use ConnectivityGlobal/,
    ],
    'the fast solver in 3D': [
      withField('FastDiffusionSolver2DFE', {}, { dim: { x: 5, y: 5, z: 2 } }),
      /error: .*square lattice in xy/,
    ],
    'an upright hexagonal plane': [{ dim: { x: 6, y: 1, z: 6 }, ...HEXAGONAL }, /must lie in xy/],
    'an odd periodic hexagonal axis': [
      { dim: { x: 6, y: 7, z: 1 }, periodic: ['y'], ...HEXAGONAL },
      /error: .*make it 8/,
    ],
    'the same in a field': [
      flexible({ boundaries: { x: 'periodic', y: 'periodic' } }, { dim: { x: 7, y: 6, z: 1 }, ...HEXAGONAL }),
      /boundaries.x error: /,
    ],
    'crossed thresholds': [fe({ thresholds: { min: 2, max: 1 } }), /error: the minimum 2/],
    'columns of unequal length': [fe({ initial: { x: [1], y: [], z: [0], value: [1] } }), /differ in length/],
    'a region outside the lattice': [
      {
        ...BASE,
        initializers: [
          {
            initializer: 'Uniform',
            regions: [{ min: { x: 0, y: 0, z: 0 }, max: { x: 21, y: 5, z: 0 }, types: ['Tumour'] }],
          },
        ],
      },
      /max.x error: the box reaches outside/,
      /max.z warning: the box holds no cells/,
    ],
    'a blob that is too wide': [
      {
        ...BASE,
        initializers: [{ initializer: 'Blob', regions: [{ center: BASE.dim, radius: 9, types: ['Tumour'] }] }],
      },
      /error: .*less than 9/,
    ],
    'an axis left out of the walls': [
      fe({ boundaries: { x: { min: WALL, max: WALL } } }),
      /warning: "U" is periodic in y/,
    ],
    'one wall': [fe({ boundaries: { x: { min: WALL }, y: 'periodic' } }), /warning: .*only one wall in x/],
    'unscaled hexagonal diffusion': [fe({}, HEXAGONAL), /warning: .*1.73 times as fast/],
    'a coupling to nothing': [flexible({ coupling: [{ field: 'V', coefficient: 1 }] }), /warning: .*dropped/],
    'a term outside the reaction solver': [fe({ additionalTerm: 'U' }), /warning: .*use ReactionDiffusionSolverFE/],
    'diffusion by type in the flexible solver': [
      flexible({ diffusionByType: { Tumour: 1 } }),
      /diffusionByType.Tumour warning: .*no effect/,
    ],
    'walls in the kernel solver': [
      withField('KernelDiffusionSolver', { boundaries: {} }),
      /warning: `boundaries` has no effect/,
    ],
    'a saturating uptake in an explicit solver': [
      fe({ secretion: { uptake: { Tumour: { michaelisMenten: 1 } } } }),
      /warning: .*outside the steady/,
    ],
    'initial values of a steady state': [steady({ initial: '1' }), /warning: `initial` has no effect/],
    'secretion beside a script': [
      steady({ scriptedSecretion: true, secretion: { rate: { Tumour: 1 } } }),
      /warning: `secretion` has no effect/,
    ],
    'secretion by the medium under advection': [
      withField('AdvectionDiffusionSolverFE', { secretion: { rate: { Medium: 1 } } }),
      /warning: .*holds nothing/,
    ],
    'secretion within a sweep that never runs': [
      fe({}, { potts: { attemptsPerSite: 0 }, sweepSecretion: [{ field: 'U', secretion: {} }] }),
      /warning: .*never happens/,
    ],
  };
  for (const [what, [model, ...patterns]] of Object.entries(CASES)) {
    it(`reports ${what}`, async () => assertDiagnostics({ diagnostics: await validateModel(model) }, ...patterns));
  }
});
