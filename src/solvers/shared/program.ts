import type { Field } from '../../lattice/field.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { Backend, Domain, Program } from '../../numerics/explicit/backend.js';
import type { Sources, Stage } from '../../numerics/explicit/update.js';
import type { BackendName, SolverContext } from '../solver.js';
import { Secretions } from './secretion.js';

const BACKENDS: Record<BackendName, () => Promise<Backend>> = {
  wasm: async () => (await import('../../numerics/explicit/wasm/backend.js')).wasmBackend,
  js: async () => (await import('../../numerics/explicit/js/backend.js')).jsBackend,
  gpu: async () => (await import('../../numerics/explicit/gpu/backend.js')).gpuBackend,
};

/** The lattice as the numerics see it: a cell type is a material. */
export function domainOf({ grid, arena, cellTypes, tissue, clock, threads, device }: SolverContext): Domain {
  const ids = cellTypes.all.map(({ id }) => id);
  return {
    grid,
    arena,
    clock,
    threads,
    device,
    materials: {
      bySite: tissue.types,
      ids,
      watch: (listener, ofCopies) => tissue.siteChanged.add(Object.assign(listener, { ofCopies })),
    },
  };
}

/** Compiles the stages that `plan` gives for the context's back end. The program owns the secretion tables. */
export async function createProgram(
  context: SolverContext,
  plan: (secretions: Secretions) => Stage[] | Promise<Stage[]>,
): Promise<Program> {
  const secretions = new Secretions(context);
  try {
    const stages = await plan(secretions);
    const backend = await BACKENDS[backendFor(stages, context)]();
    const program = await backend(stages, domainOf(context));
    return {
      run: () => program.run(),
      bounds: program.bounds?.bind(program),
      dispose() {
        program.dispose();
        secretions.dispose();
      },
    };
  } catch (error) {
    secretions.dispose();
    throw error;
  }
}

function backendFor(stages: readonly Stage[], context: SolverContext): BackendName {
  const double = stages.flatMap(({ updates }) => updates).find(({ field }) => field.precision === 'double');
  if (context.backend !== 'gpu' || !double) return context.backend;
  context.warn(`the solver of field ${double.field.name} runs on the CPU, because a GPU has no double precision`);
  return 'wasm';
}

/** The stage that only secretes, or none if there are no sources. */
export function secretionStages(field: Field, sources: Sources | undefined, repeats = 1): Stage[] {
  return sources ? [{ updates: [{ field, sources }], repeats }] : [];
}

/** A program that secretes one step's whole amount into a field, as each firing of the Secretion plugin does. */
export function createSecretion(
  spec: SecretionSpec | undefined,
  field: Field,
  context: SolverContext,
): Promise<Program> {
  // One pass over the lattice is not worth a round trip to a GPU.
  const backend = context.backend === 'gpu' ? 'wasm' : context.backend;
  return createProgram({ ...context, backend }, (secretions) => secretionStages(field, secretions.sources(spec)));
}
