import type { EnergySpec } from '../../model/energies.js';
import { adhesionFlex } from './adhesion-flex.js';
import { chemotaxis } from './chemotaxis.js';
import { connectivityGlobal } from './connectivity-global.js';
import { connectivity } from './connectivity.js';
import { contact } from './contact.js';
import { elasticity } from './elasticity.js';
import type { Energy, EnergyContext } from './energy.js';
import { externalPotential } from './external-potential.js';
import { focalPointPlasticity } from './focal-point-plasticity.js';
import { lengthConstraint } from './length-constraint.js';
import { surface } from './surface.js';
import { vectorFieldPolarization } from './vector-field-polarization.js';
import { volume } from './volume.js';

export type EnergyName = EnergySpec['energy'];
export type SpecOf<Name extends EnergyName> = EnergySpec & { energy: Name };

type Factory<Spec> = (spec: Spec, context: EnergyContext) => Energy | Promise<Energy>;

const FACTORIES: { readonly [Name in EnergyName]: Factory<SpecOf<Name>> } = {
  Volume: volume,
  Surface: surface,
  Contact: contact,
  ContactInternal: contact,
  Chemotaxis: chemotaxis,
  ExternalPotential: externalPotential,
  LengthConstraint: lengthConstraint,
  Connectivity: connectivity,
  ConnectivityGlobal: connectivityGlobal,
  AdhesionFlex: adhesionFlex,
  FocalPointPlasticity: focalPointPlasticity,
  Elasticity: elasticity,
  VectorFieldPolarization: vectorFieldPolarization,
};

export async function createEnergy(spec: EnergySpec, context: EnergyContext): Promise<Energy> {
  const energy = await (FACTORIES[spec.energy] as Factory<EnergySpec>)(spec, context);
  return context.surroundings.backend === 'js' ? { ...energy, inline: undefined } : energy;
}
