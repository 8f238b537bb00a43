import type { Field } from '../../lattice/field.js';
import type { Domain } from '../../numerics/explicit/backend.js';
import { compileUpdate } from '../../numerics/explicit/js/update.js';
import type { Stage } from '../../numerics/explicit/update.js';
import { talliedUpdate } from './tally.js';
import type { Terms } from './terms.js';

/** Advances a copy of a field, and adds what it gains to the terms. */
export type Replay = (terms: Terms) => void;

/** Runs stages in plain JavaScript, and tallies what they give one field. */
export function replay(stages: readonly Stage[], audited: Field, domain: Domain): Replay {
  const ownUpdates = stages.flatMap(({ updates }) => updates.filter(({ field }) => field === audited));
  const needsOthers = ownUpdates.some(({ reaction }) => reaction);
  const compiled = stages.map(({ updates, repeats }) => ({
    repeats,
    updates: updates
      .filter(({ field }) => needsOthers || field === audited)
      .map((update) => ({
        field: update.field,
        next: new Float64Array(domain.grid.length),
        write: update.field === audited ? talliedUpdate(update, domain) : compileUpdate(update, domain),
      })),
  }));
  return (terms) => {
    for (const { updates, repeats } of compiled) {
      for (let repeat = 0; repeat < repeats; repeat++) {
        domain.clock.moveTo(repeat / repeats);
        for (const { write, next } of updates) write(next, terms);
        for (const { field, next } of updates) field.values.set(next);
      }
    }
  };
}
