import { pluginTag, tagFor } from '../cc3dml/spelling.js';
import type { EnergySpec } from '../model/energies.js';
import type { CellEnergyName } from './cell-settings.js';
import { givesValues } from './energies/by-type.js';
import type { EnergyContext } from './energies/energy.js';

/** The attributes that scripts set on a cell, by the energy that reads them. */
const ATTRIBUTES: Record<CellEnergyName, string> = {
  Volume: 'targetVolume and lambdaVolume have',
  Surface: 'targetSurface and lambdaSurface have',
  ExternalPotential: 'lambdaVecX, Y and Z have',
  ConnectivityGlobal: 'connectivityOn has',
};

/** The attributes that are worked out from a cell's own lambda, by the energy whose values they pass over. */
const STRAINS = { Volume: 'pressure', Surface: 'surfaceTension' };

const FLAT_ONLY =
  "a cell's ecc, lX, lY and lZ are 0 in 3D, as in CompuCell3D; use momentOfInertiaPlugin.getSemiaxes(cell)";

/** Arranges a warning for when a script sets something that the model's energies will not read, or reads a 0 that misleads. */
export function watchUnusedSettings(energies: readonly EnergySpec[], context: EnergyContext): void {
  const { tissue, attachments, surroundings } = context;
  const unsaid = new Map(warningsFor(energies));
  if (tissue.grid.axes.length === 3) unsaid.set('flatShape', FLAT_ONLY);
  const warnOnce = (subject: string): void => {
    const message = unsaid.get(subject);
    if (message !== undefined && unsaid.delete(subject)) surroundings.warn?.(message);
  };
  tissue.noteOwnValues = tissue.noteReading = warnOnce;
  attachments.external.noteOwnValues = attachments.internal.noteOwnValues = () => warnOnce('FocalPointPlasticity');
  attachments.elastic.noteOwnValues = () => warnOnce('Elasticity');
}

function* warningsFor(energies: readonly EnergySpec[]): Iterable<[subject: string, message: string]> {
  for (const [name, attributes] of Object.entries(ATTRIBUTES)) {
    const spec = energies.find(({ energy }) => energy === name);
    const start = `a cell's ${attributes} no effect`;
    if (!spec) yield [name, `${start} without the ${name} plugin; add ${pluginTag(name)}`];
    else if (givesValues(spec)) yield [name, `${start} while the ${name} plugin has values of its own; leave it empty`];
  }
  for (const [name, reading] of Object.entries(STRAINS)) {
    if (!energies.some((spec) => spec.energy === name && givesValues(spec))) continue;
    const cause = `it uses the cell's own lambda${name}, not the ${name} plugin's values`;
    yield [
      reading,
      `a cell's ${reading} is 0, as in CompuCell3D: ${cause}; leave the plugin empty, and set each cell's`,
    ];
  }
  for (const spec of energies) {
    if ((spec.energy === 'FocalPointPlasticity' || spec.energy === 'Elasticity') && !spec.local) {
      yield [
        spec.energy,
        `a link's own lambda and target have no effect; add ${tagFor('local')} to the ${spec.energy} plugin`,
      ];
    }
  }
}
