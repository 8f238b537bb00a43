import type { EnergySpec } from '../../model/energies.js';
import type { Assembly, ModuleReader } from './assembly.js';
import type { Catalogue } from './catalogue.js';
import { readRange } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { readAdhesionFlex, readContact } from './adhesion.js';
import { readChemotaxis } from './chemotaxis.js';
import * as constraints from './constraints.js';
import { readElasticity, readElasticityTracker, readFocalPointPlasticity } from './links.js';
import { readSecretionPlugin, readSolverCaller } from './sweep-events.js';

function energy(read: (plugin: Tag, assembly: Assembly) => Parts<EnergySpec>): ModuleReader {
  return (plugin, assembly) => assembly.energies.push(plugin.with(read(plugin, assembly)));
}

function readCellTypes(plugin: Tag, { declaredTypes }: Assembly): void {
  for (const type of plugin.all('CellType')) {
    const name = type.requiredAttribute('TypeName').name();
    const freeze = type.attribute('Freeze');
    if (freeze && /^(false|no|0)$/i.test(freeze.text)) {
      freeze.warn('freezes the type whatever its value, as in CompuCell3D; remove it to let the cells move');
    }
    declaredTypes.push(type.with({ name, id: type.attribute('TypeId')?.number(), frozen: freeze?.with(true) }));
  }
}

/** Whatever a tracker keeps is always at hand, so naming one asks for nothing more. */
const alwaysOn: ModuleReader = () => {};

export const PLUGINS: Catalogue = {
  kind: 'plugin',
  readers: {
    CellType: readCellTypes,
    Volume: energy(constraints.readVolume),
    Surface: energy(constraints.readSurface),
    Contact: energy((plugin) => readContact(plugin, 'Contact')),
    ContactInternal: energy((plugin) => readContact(plugin, 'ContactInternal')),
    Chemotaxis: energy(readChemotaxis),
    ExternalPotential: energy(constraints.readExternalPotential),
    LengthConstraint: energy(constraints.readLengthConstraint),
    Connectivity: energy(constraints.readConnectivity),
    ConnectivityGlobal: energy(constraints.readConnectivityGlobal),
    AdhesionFlex: energy(readAdhesionFlex),
    FocalPointPlasticity: energy(readFocalPointPlasticity),
    Elasticity: energy(readElasticity),
    ElasticityTracker: readElasticityTracker,
    VectorFieldPolarization: energy(constraints.readPolarization),
    Secretion: readSecretionPlugin,
    PDESolverCaller: readSolverCaller,
    VolumeTracker: alwaysOn,
    CenterOfMass: alwaysOn,
    NeighborTracker: (plugin) => plugin.child('CheckLatticeSanityFrequency')?.accept(),
    MomentOfInertia: alwaysOn,
    BoundaryMonitor: alwaysOn,
    CellTypeMonitor: alwaysOn,
    PixelTracker: (plugin) => plugin.all('TrackMedium', 'FullInitAtStart'),
    SurfaceTracker: (plugin, { potts }) => {
      potts.surfaceRange = readRange(plugin, ['MaxNeighborOrder', 'MaxNeighborDistance', 'NeighborOrder']);
    },
    BoundaryPixelTracker: (plugin, { potts }) => {
      potts.boundaryRange = readRange(plugin);
      for (const extra of plugin.all('ExtraBoundary')) extra.accept();
    },
    GlobalBoundaryPixelTracker: (plugin, { potts }) => {
      const range = readRange(plugin);
      potts.boundaryWalker &&= range ?? potts.boundaryWalker;
    },
    PlayerSettings: (plugin) =>
      plugin.passOver("PlayerSettings is for CompuCell3D's Player and has no effect; remove it"),
  },
  olderNames: {
    VolumeFlex: 'Volume',
    VolumeLocalFlex: 'Volume',
    VolumeEnergy: 'Volume',
    SurfaceFlex: 'Surface',
    SurfaceLocalFlex: 'Surface',
    SurfaceEnergy: 'Surface',
    LengthConstraintLocalFlex: 'LengthConstraint',
    ElasticityEnergy: 'Elasticity',
    SecretionLocalFlex: 'Secretion',
  },
  substitutes: {
    ConnectivityLocalFlex: 'ConnectivityGlobal',
    ContactCompartment: 'Contact and ContactInternal',
    ContactLocalProduct: 'AdhesionFlex',
    ContactMultiCad: 'AdhesionFlex',
    Mitosis: 'a script that extends MitosisSteppableBase',
    MitosisSimple: 'a script that extends MitosisSteppableBase',
    Plasticity: 'FocalPointPlasticity',
    PlasticityEnergy: 'FocalPointPlasticity',
    PlasticityTracker: 'FocalPointPlasticity',
    SimpleVolume: 'Volume',
    SimpleVolumeEnergy: 'Volume',
    ...Object.fromEntries(
      `CellOrientation ChemotaxisDicty ClusterSurface ClusterSurfaceTracker ContactLocalFlex ContactOrientation
      ConvergentExtension Curvature ImplicitMotility OrientedContact OrientedGrowth OrientedGrowth2 Polarization23
      PolarizationVector Viscosity VolumeMean`
        .split(/\s+/)
        .map((name) => [name, 'an energy of your own, from a script,']),
    ),
  },
};
