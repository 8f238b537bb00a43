import type { Field } from '../../lattice/field.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import type { Program } from '../../numerics/explicit/backend.js';
import type { Balance, BalanceBackend, BalanceKernel } from '../../numerics/volumes/balance.js';
import { Workspace } from '../../numerics/workspace.js';
import { createSecretion, domainOf } from '../shared/program.js';
import { Secretions } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import { ExchangeTable } from './exchange-table.js';
import { Faces } from './faces.js';
import { diffusivityFieldName, hasDiffusivityField } from './settings.js';
import { SiteRules } from './site-rules.js';

/** One field of the solver, in double precision, with its tables and its kernel. */
export class FieldVolumes {
  readonly rules: SiteRules;
  readonly table: ExchangeTable;
  readonly balance: Balance;
  private readonly parts: { dispose(): void }[];
  private kernel!: BalanceKernel;
  private holding!: Program;

  constructor(
    solver: SolverSpec,
    readonly spec: FieldSpec,
    readonly field: Field,
    terms: Pick<Balance, 'multiplier' | 'independent'>,
    private readonly context: SolverContext,
  ) {
    const { grid, arena, tissue } = context;
    const [workspace, secretions] = [new Workspace(arena), new Secretions(context)];
    const diffusivities = hasDiffusivityField(spec) ? context.scalarField(diffusivityFieldName(spec)) : undefined;
    this.rules = new SiteRules(grid);
    this.table = new ExchangeTable(new Faces(solver, spec, tissue, this.rules, diffusivities), workspace);
    const sources = secretions.sources({ ...spec.secretion, constantConcentration: undefined });
    this.balance = {
      field,
      exchange: this.table,
      ...terms,
      sources,
      rates: workspace.allocate(Float64Array, grid.length),
    };
    this.parts = [workspace, secretions];
  }

  async compile(backend: BalanceBackend): Promise<void> {
    const { context } = this;
    const { constantConcentration } = this.spec.secretion ?? {};
    this.kernel = await backend(this.balance, domainOf(context));
    this.holding = await createSecretion({ constantConcentration }, this.field, context);
    this.parts.push(this.kernel, this.holding);
  }

  /** Sets the cells and the sites that are kept at a value. */
  hold(): void {
    void this.holding.run();
    for (const [site, value] of this.rules.held) this.field.values[site] = value;
  }

  /** Works out the rates, and gives the fastest. */
  measure(): number {
    this.table.followTimedWalls();
    const fastest = this.kernel.measure();
    this.table.addWrapped(this.field.values, this.balance.rates);
    return fastest;
  }

  fastestRate(): number {
    return this.kernel.measure();
  }

  /** Gives the lowest value that was cut off, or 0. */
  advance(time: number): number {
    for (const site of this.rules.held.keys()) this.balance.rates[site] = 0;
    return this.kernel.advance(time);
  }

  dispose(): void {
    for (const part of this.parts) part.dispose();
  }
}
