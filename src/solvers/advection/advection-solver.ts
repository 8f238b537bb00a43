import { initialValues } from '../shared/initial-values.js';
import type { SolverFactory } from '../solver.js';
import { cellGraphOf, type CellGraph } from './cell-graph.js';
import { CellValues } from './cell-values.js';

/** For each field, each cell's id with its value. */
type State = [id: number, value: number][][];

/** `AdvectionDiffusionSolverFE`: values travel with their cells, and diffuse between cells that touch. */
export const advectionSolver: SolverFactory = async (spec, context) => {
  const { tissue } = context;
  const setInitialSites = await initialValues(spec.fields, context);
  const fields = spec.fields.map((settings, index) => new CellValues(settings, context.fields[index], context));
  let known: { revision: number; graph: CellGraph } | undefined;
  return {
    start() {
      setInitialSites();
      for (const field of fields) field.start();
    },
    step() {
      if (known?.revision !== tissue.revision) known = { revision: tissue.revision, graph: cellGraphOf(tissue) };
      for (const field of fields) field.step(known.graph);
    },
    save: (): State => fields.map(({ byId }) => [...byId]),
    restore: (state) => (state as State).forEach((entries, index) => (fields[index].byId = new Map(entries))),
    dispose() {},
  };
};
