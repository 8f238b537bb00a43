import { formatNumber } from '../../model/words.js';
import type { Interval } from '../../numerics/linear/lanczos.js';
import { SparseMatrix } from '../../numerics/linear/sparse-matrix.js';
import type { Behaviour } from '../../stability/behaviour.js';
import { moreTimeSteps, partsNeeded } from '../../stability/fixes.js';
import type { Subject } from '../../stability/subject.js';
import { real } from '../../stability/verdict.js';
import { cellGraphOf } from './cell-graph.js';

/** Cells gain neighbours as they move, so a fix uses only this share of the stable range. */
const ROOM_FOR_NEIGHBOURS = 0.5;

/** Forward Euler on the graph of the cells that touch at present. */
export function advectionBehaviour(subject: Subject): Behaviour {
  const { field, state } = subject;
  const { timeSteps: substeps = 1, deltaT = 1, diffusion = 0, decay = 0 } = field;
  const graph = state && cellGraphOf(state.tissue);
  const time = deltaT / substeps;
  const diffusionNumber = graph?.cells.length ? (time * diffusion) / graph.spacing ** 2 : 0;

  const losses = (): Interval => {
    if (!graph?.cells.length) return { low: time * decay, high: time * decay };
    const isIn = (names: readonly string[] | undefined, cell: number): boolean =>
      names?.includes(subject.cellTypes.nameOf(graph.cells[cell].type)!) ?? false;
    const matrix = new SparseMatrix(graph.cells.length);
    graph.neighbours.forEach((neighbours, cell) => {
      if (isIn(field.doNotDiffuseTo, cell)) return;
      const open = neighbours.filter((other) => !isIn(field.doNotDiffuseTo, other));
      matrix.add(cell, cell, open.length * diffusionNumber + (isIn(field.doNotDecayIn, cell) ? 0 : time * decay));
      for (const other of open) matrix.add(cell, other, -diffusionNumber);
    });
    return matrix.extremeEigenvalues();
  };
  const { low, high } = losses();
  const multipliers = [real(1 - low), real(1 - high)];
  const decaying = time * decay >= 2;
  return {
    substeps,
    diffusionNumber,
    modes: { multipliers, exact: graph !== undefined, smoothest: 1 - time * decay },
    cause: decaying
      ? `it decays by ${formatNumber(time * decay, 3)} in each update, and the limit is 2`
      : `its diffusion number is ${formatNumber(diffusionNumber)}, too high for the neighbours that its cells have at present`,
    culprit: decaying ? 'decay' : 'diffusion',
    advice: [],
    dependsOnState: true,
    pace: {
      order: 1,
      rates: { decay: Math.abs(deltaT * decay) },
      growth: -deltaT * decay,
      finer: (updates) => moreTimeSteps(field, updates),
    },
    secreting: {
      parts: 1,
      followsUpdates: false,
      before: { diffusion: graph ? diffusionNumber * substeps : deltaT * diffusion, decay: deltaT * decay },
    },
    fixes: () => [moreTimeSteps(field, substeps * partsNeeded(multipliers, ROOM_FOR_NEIGHBOURS))],
    walls: () => [],
  };
}
