import { entryFor, type ByType, type CellTypes } from '../../model/cell-types.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { ByMaterial, Sources } from '../../numerics/explicit/update.js';
import type { SolverContext } from '../solver.js';
import { ContactRates } from './contact.js';

/** The tables by type for one of `parts` equal parts of a step's secretion. A held value is not divided. */
export function sourcesByType(secretion: SecretionSpec, cellTypes: CellTypes, parts = 1): Sources {
  const { constantConcentration, rate, uptake } = secretion;
  const table = <Entry>(entries: ByType<Entry> | undefined, valueOf: (entry?: Entry) => number): ByMaterial =>
    cellTypes.table((name) => valueOf(entryFor(entries, name)));
  return {
    ...(hasEntries(constantConcentration) && { held: table(constantConcentration, (value = NaN) => value) }),
    ...(hasEntries(rate) && { rate: table(rate, (value = 0) => value / parts) }),
    ...(hasEntries(uptake) && {
      uptake: {
        relative: table(uptake, (entry) => (entry?.relative ?? 0) / parts),
        max: table(uptake, (entry) => (entry?.max ?? 0) / parts),
      },
    }),
  };
}

function hasEntries(entries: object = {}): boolean {
  return Object.keys(entries).length > 0;
}

/** Makes the sources of a solver's fields, and owns the contact tables that they need. */
export class Secretions {
  private readonly contacts: ContactRates[] = [];

  constructor(private readonly context: SolverContext) {}

  /** One of `parts` equal parts of a step's secretion, or nothing if there is none. */
  sources(secretion: SecretionSpec = {}, parts = 1): Sources | undefined {
    const byType = sourcesByType(secretion, this.context.cellTypes, parts);
    if (!secretion.onContact?.length) return hasEntries(byType) ? byType : undefined;
    const contact = new ContactRates(secretion.onContact, this.context, parts);
    this.contacts.push(contact);
    return { ...byType, bySite: contact.bySite };
  }

  dispose(): void {
    for (const contact of this.contacts.splice(0)) contact.dispose();
  }
}
