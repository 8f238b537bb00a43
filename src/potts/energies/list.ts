import { Cell } from '../cell.js';
import { adhesionFlex } from './adhesion-flex.js';
import { cellOrientation, polarizationVector } from './cell-orientation.js';
import { chemotaxis } from './chemotaxis.js';
import { clusterSurface } from './cluster-surface.js';
import { connectivityGlobal } from './connectivity-global.js';
import { connectivity } from './connectivity.js';
import { contactCompartment } from './contact-compartment.js';
import { contactLocalProduct } from './contact-local-product.js';
import { contactMultiCad } from './contact-multi-cad.js';
import { contact, contactInternal } from './contact.js';
import { convergentExtension } from './convergent-extension.js';
import { curvature } from './curvature.js';
import { elasticity } from './elasticity.js';
import { externalPotential } from './external-potential.js';
import { focalPointPlasticity } from './focal-point-plasticity.js';
import { implicitMotility } from './implicit-motility.js';
import type { EnergyKind } from './kind.js';
import { lengthConstraint } from './length-constraint.js';
import { orientedContact } from './oriented-contact.js';
import { orientedGrowth } from './oriented-growth.js';
import { surface } from './surface.js';
import { vectorFieldPolarization } from './vector-field-polarization.js';
import { viscosity } from './viscosity.js';
import { volume } from './volume.js';

export const ENERGIES = [
  volume,
  surface,
  contact,
  contactInternal,
  chemotaxis,
  externalPotential,
  lengthConstraint,
  connectivity,
  connectivityGlobal,
  adhesionFlex,
  focalPointPlasticity,
  elasticity,
  vectorFieldPolarization,
  cellOrientation,
  polarizationVector,
  clusterSurface,
  contactCompartment,
  contactLocalProduct,
  contactMultiCad,
  convergentExtension,
  curvature,
  implicitMotility,
  orientedContact,
  orientedGrowth,
  viscosity,
];

/**
 * One term of the energy that the cells lower, named by `energy`.
 * @useDeclaredType
 */
export type EnergySpec = Parameters<(typeof ENERGIES)[number]['create']>[0];

declare module '../../model/model.js' {
  interface Model {
    /** The terms of the energy that the cells lower: CC3DML's plugins. */
    energies?: EnergySpec[];
  }
}

for (const { attributes = {} } of ENERGIES) Cell.addAttributes(attributes);

/** The same list, for code that hands each kind the spec of its name. */
export const ENERGY_KINDS = ENERGIES as readonly EnergyKind<EnergySpec>[];

export function energyOf(spec: EnergySpec): EnergyKind<EnergySpec> {
  return ENERGY_KINDS.find(({ name }) => name === spec.energy)!;
}
