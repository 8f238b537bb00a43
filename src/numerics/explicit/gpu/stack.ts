import type { Grid, SiteArray } from '../../../lattice/grid.js';
import { Rows } from '../rows.js';
import type { Device, DeviceArray, Kernel, Size } from './device.js';

/**
 * Several lattices in one array on the device, without padding, each in the layers after those of the one before.
 * WebGPU lets a kernel bind only eight arrays, and a reaction may read any number of fields.
 */
export class Stack {
  readonly size: Size;
  private readonly packed: Float32Array;
  private readonly uploader: Kernel<[Float32Array]>;

  constructor(
    count: number,
    private readonly grid: Grid,
    device: Device,
  ) {
    const { columns, rows, layers } = new Rows(grid);
    this.size = [columns, rows, layers * count];
    this.packed = new Float32Array(grid.siteCount * count);
    this.uploader = device.uploader(this.size);
  }

  upload(lattices: readonly SiteArray[]): Promise<DeviceArray> {
    lattices.forEach((values, slot) => this.grid.pack(values, this.packed.subarray(slot * this.grid.siteCount)));
    return this.uploader.run(this.packed);
  }

  async download(array: DeviceArray, lattices: readonly SiteArray[]): Promise<void> {
    const { rowStarts } = this.grid;
    (await array.read()).flat().forEach((row, index) => {
      lattices[Math.floor(index / rowStarts.length)].set(row, rowStarts[index % rowStarts.length]);
    });
  }

  dispose(): void {
    this.uploader.dispose();
  }
}
