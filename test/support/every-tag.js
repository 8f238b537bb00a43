import { readFileSync } from 'node:fs';

export const EVERY_TAG_XML = readFileSync(new URL('../fixtures/every-tag.xml', import.meta.url), 'utf8');

/** What that file means. */
export const EVERY_TAG_MODEL = {
  dim: { x: 24, y: 16, z: 1 },
  periodic: ['x'],
  steps: 7,
  seed: 5,
  threads: 2,
  cellTypes: [
    { name: 'Medium', id: 0 },
    { name: 'Tumour', id: 1 },
    { name: 'Wall', frozen: true },
  ],
  potts: {
    temperature: 10,
    temperatureByType: { Tumour: 12 },
    temperatureRule: 'mean',
    attemptsPerSite: 0.5,
    range: { order: 2 },
    offset: -0.1,
    boltzmann: 1.2,
    acceptance: 'firstOrder',
    boundaryWalker: { order: 2 },
    boundaryRange: { depth: 1.5 },
  },
  energies: [
    { energy: 'Volume', byType: { Tumour: { target: 9, lambda: 2 } }, expression: 'LambdaVolume*abs(Volume-Vtarget)' },
    { energy: 'Surface', all: { target: 12, lambda: 0.5 }, scale: 1.1 },
    {
      energy: 'Contact',
      pairs: [{ types: ['Medium', 'Tumour'], value: 8 }],
      range: { order: 2 },
      weightByDistance: true,
    },
    { energy: 'ContactInternal', pairs: [] },
    {
      energy: 'Chemotaxis',
      algorithm: 'regular',
      fields: [
        {
          name: 'U',
          byType: {
            Tumour: {
              lambda: 3,
              formula: 'SaturationChemotaxisFormula',
              coefficient: 0.5,
              towards: ['Medium', 'Wall'],
            },
          },
        },
        { name: 'Oxygen' },
      ],
    },
    { energy: 'ExternalPotential', algorithm: 'centreOfMass', all: { x: -1, y: 0, z: 0 } },
    { energy: 'LengthConstraint', byType: { Tumour: { target: 5, lambda: 1 } } },
    { energy: 'Connectivity' },
    { energy: 'ConnectivityGlobal', types: ['Tumour'], precheck: false },
    {
      energy: 'AdhesionFlex',
      molecules: ['Cadherin'],
      densities: [{ type: 'Tumour', molecule: 'Cadherin', density: 1.5 }],
      formula: 'min(Molecule1,Molecule2)',
      bindings: [{ molecules: ['Cadherin', 'Cadherin'], value: 0.4 }],
    },
    {
      energy: 'FocalPointPlasticity',
      rules: [
        {
          types: ['Tumour', 'Tumour'],
          lambda: 10,
          targetDistance: 3,
          maxDistance: 9,
          activationEnergy: -5,
          maxJunctions: 2,
        },
      ],
      maxLinksByType: { Tumour: 1 },
    },
    { energy: 'Elasticity', types: ['Tumour'], lambda: 2, targetLength: 3 },
    { energy: 'VectorFieldPolarization', field: 'Flow', lambda: 4 },
  ],
  initializers: [
    {
      initializer: 'Uniform',
      regions: [{ min: { x: 0, y: 0, z: 0 }, max: { x: 24, y: 2, z: 1 }, types: ['Wall'], width: 2 }],
    },
    {
      initializer: 'Blob',
      regions: [{ center: { x: 12, y: 8, z: 0 }, radius: 5, types: ['Tumour'], width: 3, gap: 1 }],
    },
  ],
  solvers: [
    {
      solver: 'FlexibleDiffusionSolverFE',
      frequency: 2,
      callsInSweep: 2,
      fields: [
        {
          name: 'U',
          diffusion: 0.1,
          decay: 0.001,
          deltaT: 0.5,
          deltaX: 2,
          extraTimesPerMcs: 1,
          doNotDiffuseTo: ['Wall'],
          doNotDecayIn: ['Medium'],
          coupling: [{ field: 'U', coefficient: -0.01 }],
          thresholds: { max: 50 },
          initial: 'x<5 ? 1 : 0',
          secretion: {
            rate: { Tumour: 0.3 },
            uptake: { Medium: { max: 1, relative: 0.1 } },
            constantConcentration: { Wall: 2 },
            onContact: [{ type: 'Tumour', with: 'Wall', rate: 0.4 }],
          },
          boundaries: { x: 'periodic', y: { min: { value: 1 }, max: { derivative: 0 } } },
        },
      ],
    },
    {
      solver: 'ReactionDiffusionSolverFE',
      fluctuationCompensator: true,
      fields: [
        {
          name: 'V',
          diffusionByType: { Tumour: 0.2 },
          decayByType: { Wall: 0.1 },
          additionalTerm: 'CellType>0 ? 1-V : 0',
        },
      ],
    },
    {
      solver: 'SteadyStateDiffusionSolver',
      fields: [
        {
          name: 'Oxygen',
          diffusion: 100,
          decay: 1,
          oxygenSecretion: { Wall: { bf: 1, pblood: 2, beta: 3, n: 4, Khem: 5, alpha: 6, Hb: 7, delta: 8 } },
        },
      ],
    },
    { solver: 'KernelDiffusionSolver', fields: [{ name: 'W', kernel: 4, coarseGrainFactor: 2 }] },
  ],
  sweepSecretion: [{ field: 'U', secretion: { rate: { Wall: 0.2 } }, firings: 2 }],
  extraFields: [{ name: 'Marks', kind: 'scalar' }],
};
