import { Simulation } from 'ficklab';
import { collectingWarnings } from './warnings.js';

/** One field, F, on 20×12 sites with the cell types A and B. Nothing moves, diffuses or decays unless it is told to. */
export function stillModel({ field = {}, solver = {}, ...rest } = {}) {
  return {
    dim: { x: 20, y: 12, z: 1 },
    seed: 1,
    cellTypes: ['A', 'B'],
    potts: { attemptsPerSite: 0 },
    solvers: [{ solver: 'DiffusionSolverFE', fields: [{ name: 'F', ...field }], ...solver }],
    ...rest,
  };
}

/** Cells that move, secrete and follow their own signal. Each is held to its own `targetVolume`. */
export function livingModel({ field = {}, solver = {}, energies = [], ...rest } = {}) {
  const pairs = ['A', 'B'].map((type) => ({ types: [type, 'Medium'], value: 4 }));
  const region = { types: ['A', 'B'], width: 4, min: { x: 4, y: 2, z: 0 }, max: { x: 16, y: 10, z: 1 } };
  return stillModel({
    potts: { temperature: 8, range: { order: 2 } },
    energies: [
      { energy: 'Volume' },
      { energy: 'Contact', pairs },
      { energy: 'Chemotaxis', fields: [{ name: 'F', byType: { B: { lambda: 5 } } }] },
      ...energies,
    ],
    initializers: [{ initializer: 'Uniform', regions: [region] }],
    field: { diffusion: 0.2, decay: 0.05, secretion: { rate: { A: 0.1 } }, ...field },
    solver,
    ...rest,
  });
}

/** A simulation whose warnings on loading are not printed. */
export async function simulate(model, options) {
  return (await collectingWarnings(() => Simulation.create(model, options))).result;
}

/** A new cell of the named type that takes a box. */
export function paint(simulation, type, x, y) {
  const cell = simulation.newCell(simulation.cellType[type]);
  simulation.cellField.fill(cell, { x, y });
  return cell;
}

/** All that two runs must share in order to be the same, bit for bit. */
export function stateOf(simulation) {
  return {
    mcs: simulation.mcs,
    ids: simulation.cellField.ids(),
    types: simulation.cellField.types(),
    cells: simulation.cellList.map(({ id, xCOM, yCOM, targetVolume }) => [id, xCOM, yCOM, targetVolume]),
    fields: Object.entries(simulation.field).map(([name, field]) => [name, field.toArray()]),
  };
}
