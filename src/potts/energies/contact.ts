import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { eachPair } from '../../settings/tags.js';
import { choose, equal } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { pairTable, pairValues } from './shared/by-type.js';
import { CONTACT_RANGE, pairChange, pairChangeByClass, type Classes, type PairChange } from './shared/pairs.js';

const SETTINGS = {
  ...CONTACT_RANGE,
  /** Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
};

/** H = Σ w J(type, type) over pairs of sites: between clusters for Contact, and within them for ContactInternal. */
export interface ContactSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Contact' | 'ContactInternal';
}

export const contact: EnergyKind<ContactSpec> = { name: 'Contact', settings: SETTINGS, create };
export const contactInternal: EnergyKind<ContactSpec> = { ...contact, name: 'ContactInternal' };

/** The most types for which a table by three types is small enough. */
const MOST_TYPES = 64;

function create(spec: ContactSpec, { tissue, memory }: EnergyContext): Energy {
  const { count } = tissue.cellTypes;
  const energies = pairTable(spec.pairs, memory);
  const internal = spec.energy === 'ContactInternal';
  const byPair = pairChange(memory, spec, (a, b) =>
    choose(equal(memory.inOneCluster(a.slot, b.slot), Number(internal)), energies.at(a.type, b.type), 0),
  );
  const classes: Classes = { count, of: ({ type }) => type, at: (site) => memory.types.at(site) };
  const byType = internal || count > MOST_TYPES ? undefined : pairChangeByClass(memory, spec, classes);
  const take = ({ pairs }: ContactSpec): void => {
    energies.values.set(pairValues(pairs, tissue.cellTypes));
    byType?.tabulate((a, b) => energies.values[a * count + b]);
  };
  take(spec);
  const change: PairChange = (move) => {
    if (memory.hasCompartments()) return byPair(move);
    return internal ? 0 : (byType?.change ?? byPair)(move);
  };
  return { staged: { change }, tuning: { settings: ['pairs'], take } };
}
