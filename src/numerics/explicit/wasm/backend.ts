import type { Backend } from '../backend.js';
import { Buffers } from '../buffers.js';
import { canCarry, carriedStage } from './carried-stage.js';
import { MaterialCodes } from './material-codes.js';
import { canReactInSingle, reactingStage } from './reacting-stage.js';
import { CompiledStage } from './stage.js';

/** The fast path: a generated SIMD kernel for each stage. */
export const wasmBackend: Backend = async (stages, domain) => {
  const buffers = new Buffers(domain);
  const compiled = await Promise.all(
    stages.map((stage) => {
      if (canCarry(stage, domain)) return carriedStage(stage, domain, buffers);
      if (canReactInSingle(stage, domain)) return reactingStage(stage, domain, buffers);
      return CompiledStage.compile(stage, domain, buffers);
    }),
  );
  await MaterialCodes.compile(domain);
  // A later stage's entry replaces an earlier one's.
  const lastBounds = new Map(
    compiled.flatMap((each, index) =>
      stages[index].updates.map(({ field }, update) => [field, () => each.bounds(update)] as const),
    ),
  );
  return {
    run() {
      for (let i = 0; i < compiled.length; i++) compiled[i].run();
    },
    bounds: (field) => lastBounds.get(field)!(),
    dispose() {
      for (const stage of compiled.splice(0)) stage.dispose();
      buffers.dispose();
    },
  };
};
