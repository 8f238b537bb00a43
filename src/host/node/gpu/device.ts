import type { Device, DeviceArray, Kernel, Size } from '../../../numerics/explicit/gpu/device.js';
import { NoGpuError } from '../../host.js';
import { loadGpuJs, type GpuJs, type GpuJsKernel, type GpuJsResult } from './peers.js';

const COPY = 'function (values) { return values[this.thread.z][this.thread.y][this.thread.x]; }';

/** WebGPU throws none of these: a call that fails, as for lack of memory, just leaves zeros. */
const faults: string[] = [];

/** The machine's GPU, through gpu.js on WebGPU. */
export async function openDevice(): Promise<Device> {
  const gpuJs = await loadGpuJs();
  const { adapter, device } = await gpuJs.WebGPUContext.acquire().catch((cause: unknown) => {
    const fix = "install your GPU's driver (on Linux, the Vulkan one and its loader, libvulkan)";
    throw new NoGpuError(`WebGPU finds no adapter that it can use; ${fix}`, { cause });
  });
  device.onuncapturederror = ({ error }) => void faults.push(error.message.split('\n')[0]);
  return {
    adapter: nameOf(adapter.info),
    uploader(size) {
      const copy = new WebGpuKernel(gpuJs, COPY, size, {});
      return { run: (values) => copy.run(gpuJs.input(values, size)), dispose: () => copy.dispose() };
    },
    compile: (source, size, table) => new WebGpuKernel(gpuJs, source, size, table.length > 0 ? { table } : {}),
  };
}

function nameOf({ vendor, device, description, isFallbackAdapter }: GPUAdapterInfo): string {
  const name = [vendor, device.replace(/-$/, '')].filter(Boolean).join(' ');
  const notes = [description, isFallbackAdapter && 'software'].filter(Boolean).join(', ');
  return notes ? `${name} (${notes})` : name;
}

class Result implements DeviceArray {
  private readonly faultsBefore = faults.length;
  handle?: GpuJsResult;

  constructor(readonly kernel: GpuJsKernel) {}

  async read(): Promise<Float32Array[][]> {
    const values = await this.handle!.toArray();
    if (faults.length === this.faultsBefore) return values;
    throw new Error(`the GPU failed (${faults[this.faultsBefore]}); try a smaller lattice, or the wasm back end`);
  }
}

/** A gpu.js kernel has one array to write to, and may not read it. So one that is fed its own result gets a twin. */
class WebGpuKernel implements Kernel<unknown[]> {
  private readonly results: Result[] = [];

  constructor(
    private readonly gpuJs: GpuJs,
    private readonly source: string,
    private readonly size: Size,
    private readonly constants: object,
  ) {}

  async run(...inputs: unknown[]): Promise<DeviceArray> {
    const result = this.results.find((free) => !inputs.includes(free)) ?? this.addResult();
    const handle = await result.kernel(...inputs.map((input) => (input instanceof Result ? input.handle : input)));
    if (!(result.kernel.kernel instanceof this.gpuJs.WebGPUKernel)) {
      throw new Error('gpu.js left the GPU for another of its back ends; use the wasm back end for this model');
    }
    result.handle?.delete();
    result.handle = handle;
    return result;
  }

  dispose(): void {
    for (const { handle, kernel } of this.results.splice(0)) {
      handle?.delete();
      kernel.destroy();
    }
  }

  private addResult(): Result {
    const settings = { output: this.size, constants: this.constants, pipeline: true, precision: 'single' };
    // A GPU object keeps its kernels for ever. With one each, a dropped simulation's kernels are collected with it.
    const result = new Result(new this.gpuJs.GPU({ mode: 'webgpu' }).createKernel(this.source, settings));
    this.results.push(result);
    return result;
  }
}
