import { Arena } from '../../dist/lattice/arena.js';
import { Field } from '../../dist/lattice/field.js';
import { Grid } from '../../dist/lattice/grid.js';
import { VectorField } from '../../dist/lattice/vector-field.js';
import { CellTypes } from '../../dist/model/cell-types.js';
import { geometryOf } from '../../dist/model/model.js';
import { energyOf } from '../../dist/potts/energies/list.js';
import { layOutCells } from '../../dist/potts/initializers/list.js';
import { SweepMemory } from '../../dist/potts/memory/sweep-memory.js';
import { Potts } from '../../dist/potts/potts.js';
import { Random } from '../../dist/potts/random.js';
import { moveBetween } from '../../dist/potts/sweep/attempt.js';
import { Tissue } from '../../dist/potts/tissue.js';

/** A model's cells and their dynamics with no simulation around them: types A and B, a field F and a vector field. */
export async function pottsOf(given, backend = 'wasm', lent = {}) {
  const model = { cellTypes: ['A', 'B'], seed: 1, ...given };
  const grid = new Grid(geometryOf(model));
  const arena = new Arena();
  const tissue = new Tissue(grid, arena, new CellTypes(model.cellTypes));
  const random = new Random(model.seed);
  const potts = new Potts(tissue, random);
  const field = new Field('F', grid, arena);
  const warnings = [];
  let guide;
  const surroundings = {
    fields: new Map([['F', field]]),
    vectorField: (name) => (guide ??= new VectorField(name, grid, arena)),
    backend,
    ...lent,
    warn: (message) => warnings.push(message),
  };
  await potts.configure(model, surroundings);
  layOutCells(model, tissue, random);

  return {
    ...{ model, grid, tissue, random, potts, field, warnings, surroundings },
    async sweep(count = 1) {
      for (let i = 0; i < count; i++) await potts.sweep();
    },
    steer: (changes) => potts.configure({ ...model, ...changes }, surroundings),
    /** One energy on its own, ready to be asked. */
    async energy(spec) {
      const memory = new SweepMemory(tissue);
      const { attachments } = potts;
      const energy = await energyOf(spec).create(spec, { tissue, random, memory, attachments, surroundings });
      energy.beforeSweep?.();
      if (!energy.staged) return energy;
      const ask =
        (part, otherwise) =>
        ({ source, target }) => {
          energy.beforeSweep?.();
          memory.load();
          return part?.(moveBetween(memory, source, target, random.uniform())) ?? otherwise;
        };
      const [change, forbids] = [ask(energy.staged.change, 0), ask(energy.staged.forbids, 0)];
      return { change, forbids: (copy) => forbids(copy) !== 0 };
    },
    /** The copy from one position to another. */
    copy([x, y, z = 0], [u, v, w = 0]) {
      const [source, target] = [grid.site(x, y, z), grid.site(u, v, w)];
      return { source, target, gainer: tissue.cellAt(source), loser: tissue.cellAt(target) };
    },
  };
}

/** A plane drawn in text, row 0 first. A dot is medium, digits 1 to 4 are cells of type A, and 5 to 9 of type B. */
export function drawn(...rows) {
  const boxes = rows.flatMap((row, y) =>
    [...row].flatMap((mark, x) => {
      const at = { x, y, z: 0 };
      return mark === '.' ? [] : { label: Number(mark), type: mark < '5' ? 'A' : 'B', min: at, max: at };
    }),
  );
  return { dim: { x: rows[0].length, y: rows.length, z: 1 }, initializers: [{ initializer: 'PIF', boxes }] };
}

/** The inverse of `drawn`. */
export function drawingOf(tissue) {
  const marks = Array.from(tissue.cellIds(), (id) => id || '.').join('');
  return marks.match(new RegExp(`.{${tissue.grid.dim.x}}`, 'g'));
}

/** Square cells of types A and B from `min` up to `max`. */
export function tiled(min, max, width, gap = 0) {
  const point = ([x, y, z]) => ({ x, y, z });
  return [{ initializer: 'Uniform', regions: [{ min: point(min), max: point(max), width, gap, types: ['A', 'B'] }] }];
}

/** Contact's pairs, from an object such as `{ 'Medium-A': 4 }`. */
export function pairsOf(energies) {
  return Object.entries(energies).map(([types, value]) => ({ types: types.split('-'), value }));
}
