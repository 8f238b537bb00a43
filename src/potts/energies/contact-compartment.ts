import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachPair } from '../../settings/tags.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { valueByPair } from './shared/by-type.js';
import { CONTACT_RANGE, inOneCluster, pairChange } from './shared/pairs.js';

const SETTINGS = {
  range: CONTACT_RANGE.range,
  /** Between clusters; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
  /** Within a cluster. */
  internalPairs: eachPair('InternalEnergy', { value: real }),
};

/** Contact and ContactInternal in one. */
export interface ContactCompartmentSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ContactCompartment';
}

export const contactCompartment: EnergyKind<ContactCompartmentSpec> = {
  name: 'ContactCompartment',
  settings: SETTINGS,
  create,
};

function create(spec: ContactCompartmentSpec, { tissue }: EnergyContext): Energy {
  const between = valueByPair(spec.pairs, tissue.cellTypes);
  const within = valueByPair(spec.internalPairs, tissue.cellTypes);
  return { change: pairChange(tissue, spec, (a, b) => (inOneCluster(a, b) ? within(a, b) : between(a, b))) };
}
