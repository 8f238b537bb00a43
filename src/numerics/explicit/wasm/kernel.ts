import type { Geometry } from '../../../lattice/geometry.js';
import { assemble, link } from '../../wasm/assemble.js';
import { Rows } from '../rows.js';
import { ANY_ROWS, kernelText, stripName, type KernelPlan, type StripFunction } from './code/kernel.js';
import { IMPORTS } from './code/reaction.js';

/** A kernel's code, in a form that can be sent to another thread. */
export interface Compiled {
  /** Equal ids mean equal code. */
  readonly id: number;
  readonly module: WebAssembly.Module;
  readonly geometry: Geometry;
  readonly height: number;
}

const ids = new WeakMap<WebAssembly.Module, number>();
let lastId = 0;

export async function compileKernel(plan: KernelPlan): Promise<Compiled> {
  const module = await assemble(JSON.stringify(plan), () => kernelText(plan));
  if (!ids.has(module)) ids.set(module, ++lastId);
  return { id: ids.get(module)!, module, geometry: plan.shape.geometry, height: plan.height };
}

/** A kernel, and what it needs to know of one substep. */
export interface Call {
  readonly code: Compiled;
  readonly parameters: number;
  readonly parity: number;
  readonly bounds: number;
  /** That of a recurrence. */
  readonly weight: number;
}

/** Compiled code that is linked to a memory, on this thread. */
export class Kernel {
  readonly layout: Rows;
  private readonly height: number;
  private readonly anyRows: StripFunction | undefined;
  private readonly short: StripFunction[];
  private readonly tall: StripFunction[];

  constructor({ module, geometry, height }: Compiled, memory: WebAssembly.Memory) {
    const functions = link<Record<string, StripFunction>>(module, memory, IMPORTS);
    this.layout = new Rows(geometry);
    this.height = height;
    this.anyRows = functions[ANY_ROWS];
    [this.short, this.tall] = [1, height].map((rows) =>
      this.layout.examples.map((_, kind) => functions[stripName(kind, rows)]),
    );
  }

  /** Updates rows `from` to `to` of a layer. */
  update({ parameters, parity, bounds, weight }: Call, layer: number, from: number, to: number): void {
    const { layout, height, anyRows } = this;
    if (anyRows) return anyRows(parameters, parity, bounds, from, layer, to - from, weight);
    const interiorEnd = Math.min(to, layout.rows - 1);
    for (let row = from; row < to;) {
      const kind = layout.kindOf(row, layer);
      const strips = row > 0 ? Math.floor((interiorEnd - row) / height) : 0;
      if (strips > 0) this.tall[kind](parameters, parity, bounds, row, layer, strips, weight);
      else this.short[kind](parameters, parity, bounds, row, layer, 1, weight);
      row += strips > 0 ? strips * height : 1;
    }
  }
}

/** The kernels of one memory, each linked once. */
export class Kernels {
  private readonly byId = new Map<number, Kernel>();

  constructor(private readonly memory: WebAssembly.Memory) {}

  of(compiled: Compiled): Kernel {
    const kernel = this.byId.get(compiled.id) ?? new Kernel(compiled, this.memory);
    this.byId.set(compiled.id, kernel);
    return kernel;
  }
}
