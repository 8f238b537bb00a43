import type { CustomEnergy } from '../../potts/energies/custom.js';
import type { Plugins } from '../../potts/plugins/plugins.js';
import { contextOf } from '../attachment.js';

/** The energies of the sweep. Each plugin is `null` if the model lacks it. */
export abstract class PluginApi {
  /** Gives single cells their own response to a field. */
  get chemotaxisPlugin(): Plugins['chemotaxis'] {
    return contextOf(this).world.potts.plugins.chemotaxis;
  }

  /** Makes, changes and deletes the links between cells. */
  get focalPointPlasticityPlugin(): Plugins['focalPointPlasticity'] {
    return contextOf(this).world.potts.plugins.focalPointPlasticity;
  }

  /** Gives single cells their own densities of adhesion molecules. */
  get adhesionFlexPlugin(): Plugins['adhesionFlex'] {
    return contextOf(this).world.potts.plugins.adhesionFlex;
  }

  /** Gives single cells their own target length. */
  get lengthConstraintPlugin(): Plugins['lengthConstraint'] {
    return contextOf(this).world.potts.plugins.lengthConstraint;
  }

  /** Keeps single cells in one piece. */
  get connectivityGlobalPlugin(): Plugins['connectivityGlobal'] {
    return contextOf(this).world.potts.plugins.connectivityGlobal;
  }

  /** The elastic links between cells. */
  get elasticityTrackerPlugin(): Plugins['elasticity'] {
    return contextOf(this).world.potts.plugins.elasticity;
  }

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
