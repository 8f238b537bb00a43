import { Arena } from '../../dist/lattice/arena.js';
import { Field } from '../../dist/lattice/field.js';
import { Grid } from '../../dist/lattice/grid.js';
import { CellTypes } from '../../dist/model/cell-types.js';
import { geometryOf } from '../../dist/model/model.js';
import { Clock } from '../../dist/numerics/clock.js';
import { Tissue } from '../../dist/potts/tissue.js';
import { createSolver } from '../../dist/solvers/list.js';

export const CPU_BACKENDS = ['wasm', 'js'];

/**
 * A model's first solver on cells that stand still, started. `cellAt(x, y, z)` gives a site's cell as a whole number,
 * 0 for medium; cells take the model's types in turn.
 */
export async function rig(model, { backend = 'wasm', cellAt = () => 0, threads, device, precisions = [] } = {}) {
  const [spec] = model.solvers;
  const grid = new Grid(geometryOf(model));
  const arena = new Arena();
  const cellTypes = new CellTypes(model.cellTypes);
  const tissue = new Tissue(grid, arena, cellTypes);
  const fields = spec.fields.map(({ name }, i) => new Field(name, grid, arena, precisions[i]));
  const context = {
    grid,
    arena,
    cellTypes,
    tissue,
    fields,
    backend,
    threads,
    device,
    clock: new Clock(),
    seed: 1,
    warn: () => {},
    inOwnForm: (message) => message,
  };

  const types = cellTypes.all.slice(1);
  const layOut = (numberAt) => {
    const cells = new Map([[0, null]]);
    grid.forEachSite((site, x, y, z) => {
      const number = numberAt(x, y, z);
      if (!cells.has(number)) cells.set(number, tissue.newCell(types[(number - 1) % types.length].id));
      tissue.assign(site, cells.get(number));
    });
  };
  layOut(cellAt);

  const solver = await createSolver(spec, context);
  solver.start();
  const run = async (steps) => {
    for (let step = 0; step < steps; step++) await solver.step();
  };
  return { ...context, context, solver, field: fields[0], layOut, run };
}

/** A model of one solver with one field, `F`. */
export function oneField(dim, field, { solver = 'DiffusionSolverFE', settings, ...model } = {}) {
  const [x, y = 1, z = 1] = dim;
  const solvers = [{ solver, ...settings, fields: [{ name: 'F', ...field }] }];
  return { dim: { x, y, z }, cellTypes: ['A', 'B'], solvers, ...model };
}

/** The largest difference as a share of the largest expected magnitude. NaN if any value is. */
export function relativeError(values, expected) {
  const largest = (magnitudes) => magnitudes.reduce((most, magnitude) => Math.max(most, magnitude), 0);
  const differences = Array.from(expected, (value, i) => Math.abs(values[i] - value));
  return largest(differences) / (largest(Array.from(expected, Math.abs)) || 1);
}
