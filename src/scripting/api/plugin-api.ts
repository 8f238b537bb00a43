import type { CustomEnergy } from '../../potts/energies/custom.js';
import type { Plugins } from '../../potts/plugins/plugins.js';
import { CellApi } from './cell-api.js';
import { ENGINE } from './lattice-api.js';

/** The energies of the sweep. Each plugin is `null` if the model lacks it. */
export abstract class PluginApi extends CellApi {
  /** Gives single cells their own response to a field. */
  get chemotaxisPlugin(): Plugins['chemotaxis'] {
    return this[ENGINE].world.potts.plugins.chemotaxis;
  }

  /** Makes, changes and deletes the links between cells. */
  get focalPointPlasticityPlugin(): Plugins['focalPointPlasticity'] {
    return this[ENGINE].world.potts.plugins.focalPointPlasticity;
  }

  /** Gives single cells their own densities of adhesion molecules. */
  get adhesionFlexPlugin(): Plugins['adhesionFlex'] {
    return this[ENGINE].world.potts.plugins.adhesionFlex;
  }

  /** Gives single cells their own target length. */
  get lengthConstraintPlugin(): Plugins['lengthConstraint'] {
    return this[ENGINE].world.potts.plugins.lengthConstraint;
  }

  /** Keeps single cells in one piece. */
  get connectivityGlobalPlugin(): Plugins['connectivityGlobal'] {
    return this[ENGINE].world.potts.plugins.connectivityGlobal;
  }

  /** The elastic links between cells. */
  get elasticityTrackerPlugin(): Plugins['elasticity'] {
    return this[ENGINE].world.potts.plugins.elasticity;
  }

  /** Adds a term of your own to the energy, in place of any of its name. A restored or forked copy needs it again. */
  addEnergy(energy: CustomEnergy): void {
    const { world, addedEnergies } = this[ENGINE];
    world.potts.addEnergy(energy);
    addedEnergies.set(energy.name, energy);
  }

  /** Takes away an energy that `addEnergy` added. */
  removeEnergy(name: string): void {
    const { world, addedEnergies } = this[ENGINE];
    if (addedEnergies.get(name) !== null) world.potts.removeEnergy(name);
    addedEnergies.delete(name);
  }
}
