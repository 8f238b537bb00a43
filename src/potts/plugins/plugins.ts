import type { EnergySpec } from '../../model/energies.js';
import type { EnergyName } from '../energies/registry.js';
import { AdhesionFlexPlugin } from './adhesion-flex-plugin.js';
import { ChemotaxisPlugin } from './chemotaxis-plugin.js';
import { ConnectivityGlobalPlugin } from './connectivity-global-plugin.js';
import { ElasticityPlugin } from './elasticity-plugin.js';
import { FocalPointPlasticityPlugin } from './focal-point-plasticity-plugin.js';
import type { PluginHost } from './host.js';
import { LengthConstraintPlugin } from './length-constraint-plugin.js';

/** The objects through which scripts reach the energies. Each is `null` if the model lacks its energy. */
export interface Plugins {
  readonly chemotaxis: ChemotaxisPlugin | null;
  readonly focalPointPlasticity: FocalPointPlasticityPlugin | null;
  readonly adhesionFlex: AdhesionFlexPlugin | null;
  readonly lengthConstraint: LengthConstraintPlugin | null;
  readonly connectivityGlobal: ConnectivityGlobalPlugin | null;
  readonly elasticity: ElasticityPlugin | null;
}

export function pluginsFor(energies: readonly EnergySpec[], host: PluginHost): Plugins {
  const ifPresent = <Made>(name: EnergyName, Type: new (host: PluginHost) => Made): Made | null =>
    energies.some(({ energy }) => energy === name) ? new Type(host) : null;
  return {
    chemotaxis: ifPresent('Chemotaxis', ChemotaxisPlugin),
    focalPointPlasticity: ifPresent('FocalPointPlasticity', FocalPointPlasticityPlugin),
    adhesionFlex: ifPresent('AdhesionFlex', AdhesionFlexPlugin),
    lengthConstraint: ifPresent('LengthConstraint', LengthConstraintPlugin),
    connectivityGlobal: ifPresent('ConnectivityGlobal', ConnectivityGlobalPlugin),
    elasticity: ifPresent('Elasticity', ElasticityPlugin),
  };
}
