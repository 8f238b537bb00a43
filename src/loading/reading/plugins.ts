import { readRange } from '../../cc3dml/patterns.js';
import type { Tag } from '../../cc3dml/tag.js';
import type { EnergyKind } from '../../potts/energies/kind.js';
import { ENERGY_KINDS, type EnergySpec } from '../../potts/energies/list.js';
import { readModule } from '../../settings/module.js';
import type { Assembly, ModuleReader } from './assembly.js';
import type { Catalogue } from './catalogue.js';
import { readSecretionPlugin, readSolverCaller } from './sweep-events.js';
import { contact } from '../../potts/energies/contact.js';

function energyReaders(kind: EnergyKind<EnergySpec>): [string, ModuleReader][] {
  const read: ModuleReader = (plugin, assembly) =>
    assembly.energies.push(readModule<EnergySpec>('energy', kind, plugin, assembly));
  return [[kind.name, read], ...Object.entries(kind.companions ?? {})];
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

function readContactLocalFlex(plugin: Tag, assembly: Assembly): void {
  plugin.warn(
    'ContactLocalFlex is read as Contact: two cells that touch follow their present types and energies, where in ' +
      'CompuCell3D they keep the energy that they met with; name it Contact',
  );
  assembly.energies.push(readModule<EnergySpec>('energy', contact, plugin, assembly));
}

/** Whatever a tracker keeps is always at hand, so naming one asks for nothing more. */
const alwaysOn: ModuleReader = () => {};

export const PLUGINS: Catalogue = {
  kind: 'plugin',
  readers: {
    CellType: readCellTypes,
    ...Object.fromEntries(ENERGY_KINDS.flatMap(energyReaders)),
    ContactLocalFlex: readContactLocalFlex,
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
    ClusterSurfaceTracker: (plugin, { potts }) => {
      potts.clusterSurfaceRange = readRange(plugin, ['MaxNeighborOrder', 'MaxNeighborDistance']);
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
    ...Object.fromEntries(
      ENERGY_KINDS.flatMap(({ name, olderNames = [] }) => olderNames.map((older) => [older, name])),
    ),
    SecretionLocalFlex: 'Secretion',
  },
  substitutes: {
    ConnectivityLocalFlex: 'ConnectivityGlobal',
    Mitosis: 'a script that extends MitosisSteppableBase',
    MitosisSimple: 'a script that extends MitosisSteppableBase',
    Plasticity: 'FocalPointPlasticity',
    PlasticityEnergy: 'FocalPointPlasticity',
    PlasticityTracker: 'FocalPointPlasticity',
    SimpleVolume: 'Volume',
    SimpleVolumeEnergy: 'Volume',
    ...Object.fromEntries(
      `ChemotaxisDicty ContactOrientation OrientedGrowth2 Polarization23 VolumeMean`
        .split(/\s+/)
        .map((name) => [name, 'an energy of your own, from a script,']),
    ),
  },
};
