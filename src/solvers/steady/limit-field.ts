import type { Field } from '../../lattice/field.js';
import { Equilibrium, type Losses } from '../../numerics/linear/equilibrium.js';
import { LatticeNetwork } from '../../numerics/time/lattice-network.js';
import type { SolverContext } from '../solver.js';
import type { LimitEquation } from './limit-equation.js';
import { ScriptTraps } from './script-traps.js';
import type { SteadySources } from './sources.js';

const FAILURES = {
  unbalanced:
    'has no long-time limit: nothing balances its net input, in the whole lattice or in a sealed part of it; give it a ' +
    '`decay` above 0, a `value` wall or more `uptake`',
  unconverged: 'did not converge to its long-time limit; use DiffusionSolverFE with BackwardEuler',
};

/** Replaces one field by what `DiffusionSolverFE` would settle to, if the cells and the sources stayed as they are. */
export class LimitField {
  readonly traps?: ScriptTraps;
  private readonly lattice: LatticeNetwork;
  private readonly equilibrium: Equilibrium;
  // These have an entry for each node.
  private readonly values: Float64Array;
  private readonly secreted: Float64Array;
  private readonly gains: Float64Array;
  /** The type, or -1 where the value is held. */
  private readonly types: Int16Array;

  constructor(
    private readonly equation: LimitEquation,
    private readonly field: Field,
    private readonly sources: SteadySources,
    private readonly context: SolverContext,
  ) {
    const { grid } = context;
    [this.values, this.secreted, this.gains] = [0, 1, 2].map(() => new Float64Array(grid.siteCount));
    this.types = new Int16Array(grid.siteCount);
    this.lattice = new LatticeNetwork(grid, equation.transport);
    this.equilibrium = new Equilibrium(this.lattice.network, this.lattice.counts, this.losses());
    if (equation.spec.scriptedSecretion) this.traps = new ScriptTraps(field, grid, (text) => context.warn(text));
  }

  step(): void {
    const { field, values } = this;
    this.traps?.beforeSolve();
    this.prepare();
    const outcome = this.equilibrium.solve(values, this.gains);
    if (outcome !== 'settled') throw new Error(`field ${field.name} ${this.context.inOwnForm(FAILURES[outcome])}`);
    this.types.forEach((type, node) => type < 0 && (values[node] = this.heldAt(node)));
    field.grid.unpack(values, field.values);
    this.traps?.afterSolve();
  }

  private prepare(): void {
    const { values, secreted, gains, types, lattice } = this;
    const { grid, tissue } = this.context;
    const { rowLength } = grid;
    grid.rowStarts.forEach((start, row) => {
      for (const pass of this.sources.passes) pass(secreted, row * rowLength, start, rowLength);
    });
    // A scripted field holds its sources, which are no guess at the solution.
    if (this.traps) values.fill(0);
    else grid.pack(this.field.values, values);
    lattice.sites.forEach((site, node) => {
      const isFree = Number.isNaN(this.heldAt(node));
      types[node] = isFree ? tissue.types[site] : -1;
      gains[node] = isFree ? secreted[node] : 0;
      if (!isFree) values[node] = 0;
    });
    lattice.connect(tissue.types, this.sources.held, gains);
  }

  private heldAt(node: number): number {
    return this.sources.held?.[this.context.tissue.types[this.lattice.sites[node]]] ?? NaN;
  }

  private losses(): Losses {
    const { types, secreted } = this;
    const { sinks, transport } = this.equation;
    return {
      amount(node, value) {
        const type = types[node];
        return type < 0 ? 0 : transport.decay[type] * value + (sinks[type]?.amount(value, secreted[node]) ?? 0);
      },
      slope(node, value) {
        const type = types[node];
        return type < 0 ? 0 : transport.decay[type] + (sinks[type]?.slope(value, secreted[node]) ?? 0);
      },
    };
  }
}
