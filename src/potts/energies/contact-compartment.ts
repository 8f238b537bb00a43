import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachPair } from '../../settings/tags.js';
import { choose } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { pairTable } from './shared/by-type.js';
import { CONTACT_RANGE, pairChange } from './shared/pairs.js';

const SETTINGS = {
  /** The neighbours that count. Default: the nearest. */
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

function create(spec: ContactCompartmentSpec, { memory }: EnergyContext): Energy {
  const [between, within] = [spec.pairs, spec.internalPairs].map((pairs) => pairTable(pairs, memory));
  const change = pairChange(memory, spec, (a, b) =>
    choose(memory.inOneCluster(a.slot, b.slot), within.at(a.type, b.type), between.at(a.type, b.type)),
  );
  return { staged: { change } };
}
