import type { CustomEnergy } from '../../potts/energies/custom.js';
import type { Plugins } from '../../potts/energies/kind.js';
import { ENERGY_KINDS } from '../../potts/energies/list.js';
import { contextOf } from '../attachment.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the class is given its plugins below */

export interface PluginApi extends Plugins {}

/** The energies of the sweep. Each plugin is `null` if the model lacks it. */
export abstract class PluginApi {
  /** Adds a term of your own to the energy, in place of any of its name. A restored or forked copy needs it again. */
  addEnergy(energy: CustomEnergy): void {
    const { world, addedEnergies } = contextOf(this).engine;
    world.potts.addEnergy(energy);
    addedEnergies.set(energy.name, energy);
  }

  /** Takes away an energy that `addEnergy` added. */
  removeEnergy(name: string): void {
    const { world, addedEnergies } = contextOf(this).engine;
    if (addedEnergies.get(name) !== null) world.potts.removeEnergy(name);
    addedEnergies.delete(name);
  }
}

for (const { name } of ENERGY_KINDS.flatMap(({ plugin }) => plugin ?? [])) {
  Object.defineProperty(PluginApi.prototype, name, {
    configurable: true,
    get(this: PluginApi) {
      return contextOf(this).world.potts.plugins[name];
    },
  });
}
