import type { Backend } from '../backend.js';
import { Buffers } from '../buffers.js';
import { compileUpdate } from './update.js';

/** The reference: each part of an update is a plain loop over the lattice. */
export const jsBackend: Backend = (stages, domain) => {
  const buffers = new Buffers(domain);
  const compiled = stages.map(({ updates }) =>
    updates.map((update, place) => ({
      write: compileUpdate(update, domain),
      spare: buffers.spare(update.field, place),
    })),
  );

  const run = (): void =>
    stages.forEach((stage, index) => {
      for (let repeat = 0; repeat < stage.repeats; repeat++) {
        domain.clock.moveTo(repeat / stage.repeats);
        for (const { write, spare } of compiled[index]) write(spare.values);
        buffers.swap(stage);
      }
    });
  return Promise.resolve({ run, dispose: () => buffers.dispose() });
};
