import type { Backend } from '../backend.js';
import { Buffers } from '../buffers.js';
import { compileUpdate } from './update.js';

/** The reference: each part of an update is a plain loop over the lattice. */
export const jsBackend: Backend = (stages, domain) => {
  const buffers = new Buffers(stages, domain);
  const compiled = stages.map(({ updates }) => updates.map((update) => compileUpdate(update, domain)));

  const run = (): void =>
    stages.forEach((stage, index) => {
      for (let repeat = 0; repeat < stage.repeats; repeat++) {
        compiled[index].forEach((update, slot) => update(buffers.spares[slot]));
        buffers.swap(stage);
      }
    });
  return Promise.resolve({ run, dispose: () => buffers.dispose() });
};
