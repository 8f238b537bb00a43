import { reassignClusterId } from '../../dist/potts/operations.js';
import { pairsOf } from './potts.js';

const J = pairsOf({ 'Medium-A': 3.3, 'Medium-B': 5, 'A-A': 2, 'A-B': 4.1, 'B-B': 3 });
const VOLUME = { energy: 'Volume', all: { target: 11, lambda: 1 } };
const CONTACT = { energy: 'Contact', pairs: J, range: { order: 2 } };
const RULES = ['A', 'B'].map((type) => ({
  types: ['A', type],
  lambda: 1,
  targetDistance: 3,
  maxDistance: 4.5,
  activationEnergy: -9,
  maxJunctions: 2,
}));
const ADHESION = {
  energy: 'AdhesionFlex',
  molecules: ['M', 'N'],
  densities: [
    { type: 'A', molecule: 'M', density: 2 },
    { type: 'B', molecule: 'N', density: 1.5 },
  ],
  formula: 'min(Molecule1, 2*Molecule2) + sin(Molecule1)/4',
  bindings: [{ molecules: ['M', 'N'], value: 0.5 }],
  range: { order: 3 },
};

const pairUp = ({ tissue }) => tissue.cells.forEach((cell, i) => reassignClusterId(tissue, cell, i >> 1));

/** Sets of energies that together take every path of the staged code, each with what a script would do first. */
export const MIXES = {
  'surfaces, a push and adhesion': {
    energies: [
      { ...VOLUME, expression: 'LambdaVolume*abs(Volume-Vtarget)^1.5' },
      { energy: 'Surface', all: { target: 20, lambda: 0.1 }, range: { order: 2 } },
      { energy: 'ExternalPotential', byType: { A: { x: 2, y: -1, z: 0.5 } } },
      ADHESION,
    ],
  },
  'links that form and break, in cells that die': {
    energies: [
      { energy: 'Volume', byType: { A: { target: 11, lambda: 1 }, B: { target: 2, lambda: 0.5 } } },
      CONTACT,
      { energy: 'FocalPointPlasticity', rules: RULES, internalRules: RULES, range: { order: 2 } },
      { energy: 'Elasticity', types: ['A', 'B'], lambda: 0.5, targetLength: 3, maxLength: 5 },
    ],
    setUp(world) {
      pairUp(world);
      world.potts.plugins.focalPointPlasticityPlugin.createAnchor(world.tissue.cells[0], 2, 1, 3, 2, 0, 0);
    },
  },
  'lengths and connectivity': {
    energies: [
      VOLUME,
      { energy: 'LengthConstraint', byType: { A: { target: 6, lambda: 1, minorTarget: 2 } } },
      { energy: 'ConnectivityGlobal', types: ['A', 'B'] },
      { energy: 'ExternalPotential', algorithm: 'centreOfMass', all: { x: 9, y: -5, z: 1 } },
    ],
  },
  'energies of direction': {
    energies: [
      VOLUME,
      { energy: 'ImplicitMotility', all: 4 },
      { energy: 'CellOrientation', lambda: 2 },
      { energy: 'PolarizationVector' },
      { energy: 'VectorFieldPolarization', field: 'guide', lambda: 0.2 },
      { energy: 'ConvergentExtension', byType: { A: 0.5 } },
      { energy: 'OrientedContact', pairs: J, alpha: 0.5 },
      CONTACT,
    ],
    setUp({ tissue, potts }) {
      tissue.cells.forEach((cell, i) =>
        potts.plugins.polarizationVectorPlugin.setPolarizationVector(cell, i % 3, 1, 0),
      );
    },
  },
  "compartments and each cell's own values": {
    energies: [
      { energy: 'Volume' },
      { ...CONTACT, weightByDistance: true },
      { energy: 'ContactInternal', pairs: J },
      { energy: 'ClusterSurface', all: { target: 30, lambda: 0.05 } },
      { energy: 'ContactLocalProduct', pairs: J, ownMedium: true },
      { energy: 'Chemotaxis', fields: [{ name: 'F', byType: { B: { lambda: 9, notWithinCluster: true } } }] },
      ADHESION,
    ],
    setUp(world) {
      const { plugins } = world.potts;
      pairUp(world);
      world.grid.forEachSite((site, x, y, z) => (world.field.values[site] = 2 + Math.sin(x + 2 * y + z)));
      world.tissue.cells.forEach((cell, i) => {
        Object.assign(cell, { targetVolume: 9 + (i % 5), lambdaVolume: 2, fluctAmpl: 4 + (i % 7) });
        plugins.adhesionFlexPlugin.setAdhesionMoleculeDensity(cell, 'M', (i % 50) / 20);
        plugins.contactLocalProductPlugin.setCadherinConcentrationVec(cell, [(i % 4) / 9, 0.5]);
        if (i % 3 > 0) return;
        const response = plugins.chemotaxisPlugin.addChemotaxisData(cell, 'F');
        response.setLambda(12);
        response.setLogScaledCoef(0.5);
      });
    },
  },
};
