import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { NoGpuError } from '../../host.js';

/** A place for the packages that serves every kind of install. In a clone, npm will not add an optional peer. */
const OWN_FOLDER = join(homedir(), '.ficklab', 'gpu');

const INSTALL = `run: npm install --prefix "${OWN_FOLDER}" --omit=optional gpu.js@2.24 webgpu@0.6`;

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

/** From beside ficklab, from `NODE_PATH`, or from their own folder. */
async function importPeer<Module>(name: string): Promise<Module> {
  const paths = [fileURLToPath(new URL('.', import.meta.url)), OWN_FOLDER];
  try {
    return (await import(pathToFileURL(createRequire(import.meta.url).resolve(name, { paths })).href)) as Module;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'MODULE_NOT_FOUND' ? 'is not installed' : `does not load (${message.split('\n')[0]})`;
    throw new NoGpuError(`${name} ${problem}; ${INSTALL}`, { cause });
  }
}
