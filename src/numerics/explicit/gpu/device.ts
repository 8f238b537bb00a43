/** Columns, rows and layers. A kernel reads an array of this size as `array[layer][row][column]`. */
export type Size = readonly [columns: number, rows: number, layers: number];

/** Single-precision values in a device's memory. */
export interface DeviceArray {
  /** Waits for all that was queued, and copies the values back, a row at a time. */
  read(): Promise<Float32Array[][]>;
}

/** Computes every entry of an array. It owns its results, and each holds until its next call is done with it. */
export interface Kernel<Inputs extends unknown[]> {
  /** Queues one call, without waiting for its result. */
  run(...inputs: Inputs): Promise<DeviceArray>;
  dispose(): void;
}

/** A GPU, as the host found it. */
export interface Device {
  /** The adapter's own name for itself. */
  readonly adapter: string;
  /** A kernel that copies packed values to the device. */
  uploader(size: Size): Kernel<[Float32Array]>;
  /** A kernel from a function in gpu.js's subset of JavaScript, which reads `table` as `this.constants.table`. */
  compile(source: string, size: Size, table: Float32Array): Kernel<DeviceArray[]>;
}
