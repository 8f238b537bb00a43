import type { Field } from '../../lattice/field.js';
import { siteRows } from '../../model/data/sites.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Sources } from '../../numerics/explicit/update.js';
import { sourcesByType } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import type { CellGraph } from './cell-graph.js';

/** One field of the advection solver: a number for each cell, which the lattice only shows. */
export class CellValues {
  /** A cell that has no entry holds 0. */
  byId = new Map<number, number>();
  private readonly sources: Sources;
  /** By a cell's type and then by the type that it touches. */
  private readonly contactRates: Float64Array[];
  private readonly blocked: Float64Array;
  private readonly decay: Float64Array;

  constructor(
    private readonly spec: FieldSpec,
    private readonly field: Field,
    private readonly context: SolverContext,
  ) {
    const { cellTypes } = context;
    const { secretion = {}, decay = 0, doNotDiffuseTo = [], doNotDecayIn = [] } = spec;
    this.sources = sourcesByType(secretion, cellTypes);
    this.contactRates = Array.from({ length: cellTypes.count }, (_, id) => {
      const rules = secretion.onContact?.filter(({ type }) => type === cellTypes.nameOf(id));
      return cellTypes.table((touched) => rules?.find((rule) => rule.with === touched)?.rate ?? 0);
    });
    this.blocked = cellTypes.table((type) => Number(doNotDiffuseTo.includes(type)));
    this.decay = cellTypes.table((type) => (doNotDecayIn.includes(type) ? 0 : decay));
  }

  /** Takes the initial values from the lattice. Of a cell's sites, the one that was set last counts. */
  start(): void {
    const { grid, tissue } = this.context;
    const { initial } = this.spec;
    const take = (site: number): void => {
      const cell = tissue.cellAt(site);
      if (cell) this.byId.set(cell.id, this.field.values[site]);
    };
    this.byId.clear();
    const rows = typeof initial === 'object' && siteRows(initial);
    if (rows) for (let row = 0; row < rows.length; row++) take(grid.site(rows.x(row), rows.y(row), rows.z(row)));
    else grid.forEachSite(take);
    this.paint();
  }

  step(graph: CellGraph): void {
    const { deltaT = 1, timeSteps = 1 } = this.spec;
    let values = graph.cells.map((_, index) => this.secreted(graph, index));
    for (let part = 0; part < timeSteps; part++) values = this.exchanged(graph, values, deltaT / timeSteps);
    this.byId = new Map(graph.cells.map(({ id }, index) => [id, values[index]]));
    this.paint();
  }

  /** A cell secretes once whatever its volume, and once more for each neighbour that it has a contact rule for. */
  private secreted({ cells, neighbours, touchesMedium }: CellGraph, index: number): number {
    const { id, type } = cells[index];
    const { held, rate, uptake } = this.sources;
    const onContact = this.contactRates[type];
    const value = held && !Number.isNaN(held[type]) ? held[type] : (this.byId.get(id) ?? 0);
    let change = (rate?.[type] ?? 0) + (touchesMedium[index] ? onContact[0] : 0);
    for (const other of neighbours[index]) change += onContact[cells[other].type];
    return value + change - (uptake ? Math.min(uptake.relative[type] * value, uptake.max[type]) : 0);
  }

  private exchanged({ cells, neighbours, spacing }: CellGraph, values: number[], time: number): number[] {
    const { blocked, decay } = this;
    const rate = (this.spec.diffusion ?? 0) / spacing ** 2;
    return values.map((value, index) => {
      const { type } = cells[index];
      if (blocked[type]) return value;
      let differences = 0;
      for (const other of neighbours[index]) if (!blocked[cells[other].type]) differences += values[other] - value;
      return value + time * (rate * differences - decay[type] * value);
    });
  }

  private paint(): void {
    const { grid, tissue } = this.context;
    const { owners } = tissue;
    const { values } = this.field;
    const inSlot = Float64Array.from(tissue.slots, (cell) => (cell && this.byId.get(cell.id)) ?? 0);
    for (const start of grid.rowStarts) {
      for (let site = start; site < start + grid.rowLength; site++) values[site] = inSlot[owners[site]];
    }
  }
}
