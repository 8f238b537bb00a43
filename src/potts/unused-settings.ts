import { pluginTag, tagFor } from '../cc3dml/spelling.js';
import type { EnergySpec } from '../model/energies.js';
import { givesValues } from './energies/by-type.js';
import type { EnergyContext } from './energies/energy.js';

/** The attributes that scripts set on a cell, by the energy that reads them. */
const ATTRIBUTES = {
  Volume: 'targetVolume and lambdaVolume have',
  Surface: 'targetSurface and lambdaSurface have',
  ExternalPotential: 'lambdaVecX, Y and Z have',
  ConnectivityGlobal: 'connectivityOn has',
};

export type CellEnergyName = keyof typeof ATTRIBUTES;

/** Arranges a warning for when a script sets something that the model's energies will not read. */
export function watchUnusedSettings(energies: readonly EnergySpec[], context: EnergyContext): void {
  const { tissue, attachments, surroundings } = context;
  const unsaid = new Map(warningsFor(energies));
  const warnOnce = (subject: string): void => {
    const message = unsaid.get(subject);
    if (message !== undefined && unsaid.delete(subject)) surroundings.warn?.(message);
  };
  tissue.noteOwnValues = warnOnce;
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
  for (const spec of energies) {
    if ((spec.energy === 'FocalPointPlasticity' || spec.energy === 'Elasticity') && !spec.local) {
      yield [
        spec.energy,
        `a link's own lambda and target have no effect; add ${tagFor('local')} to the ${spec.energy} plugin`,
      ];
    }
  }
}
