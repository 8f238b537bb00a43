import type { ContactSpec } from '../../model/energies.js';
import { tableByPair } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';
import { inlineContact } from './inline/contact.js';
import { inOneCluster, pairChange } from './pairs.js';

/** H = Σ w J(type, type) over pairs of sites: between clusters for Contact, and within them for ContactInternal. */
export function contact(spec: ContactSpec, { tissue }: EnergyContext): Energy {
  const energies = Float64Array.from(tableByPair(spec.pairs, tissue.cellTypes), (pair) => pair?.value ?? 0);
  const { count } = tissue.cellTypes;
  const internal = spec.energy === 'ContactInternal';
  const change = pairChange(tissue, spec, (a, b) =>
    inOneCluster(a, b) === internal ? energies[(a?.typeId ?? 0) * count + (b?.typeId ?? 0)] : 0,
  );
  return { change, inline: internal ? undefined : inlineContact(tissue, spec, energies) };
}
