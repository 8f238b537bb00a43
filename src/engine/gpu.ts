import { host } from '#host';
import { NoGpuError } from '../host/host.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import { optsOutOfEuler } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import type { BackendName } from '../solvers/solver.js';

/** Whether the gpu back end would run any of a model's fields on the device. */
export function hasGpuWork(model: Model): boolean {
  return (model.solvers ?? []).some((solver) => {
    const stepped = solver.fields.filter((field) => !optsOutOfEuler(field));
    return solverOf(solver).gpu && stepped.length > 0 && stepped.every(({ precision }) => precision !== 'double');
  });
}

/** The back end that was asked for. With none, a model that names the OpenCL solver gets the GPU if there is one. */
export async function chooseBackend(
  { solvers = [] }: Model,
  asked: BackendName | undefined,
): Promise<{ backend: BackendName; warnings: Diagnostic[] }> {
  const index = solvers.findIndex((spec) => solverOf(spec).gpu === 'wanted');
  if (index < 0 || asked === 'gpu') return { backend: asked ?? 'wasm', warnings: [] };
  const obstacle = asked ? `the ${asked} back end was chosen; for a GPU, choose gpu` : await whyNoGpu();
  if (obstacle === undefined) return { backend: 'gpu', warnings: [] };
  const message = `${solvers[index].solver} runs on the CPU, with the same numbers, because ${obstacle}`;
  return { backend: asked ?? 'wasm', warnings: [{ severity: 'warning', message, path: ['solvers', index] }] };
}

async function whyNoGpu(): Promise<string | undefined> {
  try {
    await host.openGpu();
    return undefined;
  } catch (error) {
    if (error instanceof NoGpuError) return `there is no GPU to use: ${error.reason}`;
    throw error;
  }
}
