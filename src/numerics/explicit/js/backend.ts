import { referenceBlend } from '../../time/blend.js';
import type { Backend } from '../backend.js';
import { Buffers, swap } from '../buffers.js';
import { timeOf } from '../update.js';
import { compileUpdate } from './update.js';

/** The reference: each part of an update is a plain loop over the lattice. */
export const jsBackend: Backend = (stages, domain) => {
  const buffers = new Buffers(domain);
  const compiled = stages.map(({ updates }) =>
    updates.map((update, place) => ({
      field: update.field,
      write: compileUpdate(update, domain),
      spare: buffers.spare(update.field, place),
    })),
  );

  const run = (): void =>
    stages.forEach((stage, index) => {
      for (let repeat = 0; repeat < stage.repeats; repeat++) {
        domain.clock.moveTo(timeOf(stage, repeat));
        for (const { field, write, spare } of compiled[index]) {
          const before = stage.recurrence && (repeat === 0 ? field : spare).values.slice();
          write(spare.values);
          if (before) referenceBlend(before, spare.values, stage.recurrence.weight(repeat));
        }
        for (const { field, spare } of compiled[index]) swap(field, spare);
      }
    });
  return Promise.resolve({ run, dispose: () => buffers.dispose() });
};
