import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { NoGpuError } from '../../simulation/gpu.js';

/** The part of gpu.js that is used. Its own typings cannot be, since the package is optional. */
export interface GpuJs {
  readonly GPU: new (settings: { mode: 'webgpu' }) => { createKernel(source: string, settings: object): GpuJsKernel };
  readonly WebGPUKernel: new () => object;
  readonly WebGPUContext: { acquire(): Promise<{ adapter: GPUAdapter; device: GPUDevice }> };
  input(values: Float32Array, size: readonly number[]): unknown;
}

export interface GpuJsKernel {
  (...inputs: unknown[]): Promise<GpuJsResult>;
  /** What really runs. gpu.js replaces it when it falls back to another of its back ends. */
  readonly kernel: object;
  destroy(): unknown;
}

export interface GpuJsResult {
  toArray(): Promise<Float32Array[][]>;
  delete(): void;
}

/** Loads gpu.js, and gives it the `navigator.gpu` that it looks for. */
export async function loadGpuJs(): Promise<GpuJs> {
  const { default: gpuJs } = await importPeer<{ default: Partial<GpuJs> }>('gpu.js');
  if (!gpuJs.WebGPUContext) throw new NoGpuError(`this version of gpu.js has no WebGPU; ${INSTALL}`);
  const { create } = await importPeer<{ create: (flags: string[]) => GPU }>('webgpu');
  const host = globalThis as { navigator?: { gpu?: GPU } };
  (host.navigator ??= {}).gpu ??= create([]);
  return gpuJs as GpuJs;
}

const INSTALL = 'install the packages beside ficklab with "npm install --omit=optional gpu.js@2.24 webgpu@0.6"';

/** From beside ficklab or, as `require` resolves and `import` does not, from `NODE_PATH`. */
async function importPeer<Module>(name: string): Promise<Module> {
  try {
    return (await import(pathToFileURL(createRequire(import.meta.url).resolve(name)).href)) as Module;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'MODULE_NOT_FOUND' ? 'is not installed' : `does not load (${message.split('\n')[0]})`;
    throw new NoGpuError(`${name} ${problem}; ${INSTALL}`, { cause });
  }
}
