import type { Geometry } from '../../../lattice/geometry.js';
import { assemble, link } from '../../wasm/assemble.js';
import { Rows } from '../rows.js';
import { ANY_ROWS, kernelText, stripName, type KernelPlan, type StripFunction } from './code/kernel.js';
import { FINISH, type FinishFunction } from './code/finish.js';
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
  /** The address at which it gathers the bounds of its updates, or 0. Only one that does so can flush. */
  readonly bounds: number;
  readonly flushes: boolean;
  /** That of a recurrence. */
  readonly weight: number;
}

/** Compiled code that is linked to a memory, on this thread. */
export class Kernel {
  private readonly layout: Rows;
  private readonly height: number;
  private readonly anyRows: StripFunction | undefined;
  private readonly short: StripFunction[];
  private readonly tall: StripFunction[];
  private readonly finish: FinishFunction;

  constructor({ module, geometry, height }: Compiled, memory: WebAssembly.Memory) {
    const functions = link<Record<string, StripFunction> & Record<typeof FINISH, FinishFunction>>(
      module,
      memory,
      IMPORTS,
    );
    this.layout = new Rows(geometry);
    this.height = height;
    this.finish = functions[FINISH];
    this.anyRows = functions[ANY_ROWS];
    [this.short, this.tall] = [1, height].map((rows) =>
      this.layout.examples.map((_, kind) => functions[stripName(kind, rows)]),
    );
  }

  /** Updates rows `from` to `to` of a layer. */
  update(call: Call, layer: number, from: number, to: number): void {
    const { parameters, parity, flushes, bounds, weight } = call;
    if (this.anyRows) this.anyRows(parameters, parity, from, layer, to - from, weight);
    else this.updateStrips(call, layer, from, to);
    if (bounds) this.finish(parameters, parity, bounds, from, layer, to - from, flushes ? 1 : 0);
  }

  private updateStrips({ parameters, parity, weight }: Call, layer: number, from: number, to: number): void {
    const { layout, height } = this;
    const interiorEnd = Math.min(to, layout.rows - 1);
    for (let row = from; row < to;) {
      const kind = layout.kindOf(row, layer);
      const strips = row > 0 ? Math.floor((interiorEnd - row) / height) : 0;
      if (strips > 0) this.tall[kind](parameters, parity, row, layer, strips, weight);
      else this.short[kind](parameters, parity, row, layer, 1, weight);
      row += strips > 0 ? strips * height : 1;
    }
  }
}

/** The kernels of one memory, each linked once. */
export class Kernels {
  private readonly byId = new Map<number, Kernel>();

  constructor(private readonly memory: WebAssembly.Memory) {}

  of(compiled: Compiled): Kernel {
    let kernel = this.byId.get(compiled.id);
    if (!kernel) this.byId.set(compiled.id, (kernel = new Kernel(compiled, this.memory)));
    return kernel;
  }
}
