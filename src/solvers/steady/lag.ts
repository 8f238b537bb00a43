import { Field } from '../../lattice/field.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { FieldSpec } from '../../model/solvers.js';
import { Clock } from '../../numerics/clock.js';
import { referenceKernels } from '../../numerics/helmholtz/reference-kernels.js';
import { Workspace } from '../../numerics/workspace.js';
import { Secretions } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import { steadySources } from './sources.js';
import { SteadyField } from './steady-field.js';

/** What becomes of a steady field whose sources read the last solution, if the cells stay where they are. */
export interface Lag {
  /** The change in a call, as a share of the change in the call before. */
  readonly gain: number;
  /** The largest change in the last call. */
  readonly swing: number;
  readonly settles: boolean;
}

const MOST_CALLS = 24;

/** A change under this share of the field ends the trial. */
const SETTLED = { quick: 1e-2, full: 1e-4 };

/** A swing that keeps this much of its size is taken to last. */
const LASTING = 0.995;

/** Three swings that are alike to this share end the trial too. */
const REPEATING = 1e-3;

/** Uptake saturates, so no one slope tells whether it swings. This tries some calls on a copy. */
export function lagOf(
  spec: FieldSpec,
  cellTypes: CellTypes,
  { tissue, sources }: Pick<SolverContext, 'tissue' | 'sources'>,
  quick: boolean,
): Lag {
  const { grid, arena } = tissue;
  const copy = new Field(spec.name, grid, arena);
  const [clock, seed] = [new Clock(), 0];
  const context: SolverContext = {
    clock,
    seed,
    grid,
    arena,
    cellTypes,
    tissue,
    sources,
    fields: [copy],
    scalarField: () => copy,
    backend: 'js',
    warn() {},
    inOwnForm: (message: string) => message,
  };
  const [secretions, workspace] = [new Secretions(context), new Workspace(arena)];
  try {
    const tools = { arena: workspace, kernels: referenceKernels };
    const solver = new SteadyField(spec, copy, steadySources(spec, copy, context, secretions), context, tools);
    let [gain, swing] = [0, Infinity];
    for (let call = 0; call < MOST_CALLS; call++) {
      const before = copy.values.slice();
      solver.step();
      let change = 0;
      copy.values.forEach((value, site) => (change = Math.max(change, Math.abs(value - before[site]))));
      if (!Number.isFinite(change)) break;
      const repeats = Math.abs(gain - 1) < REPEATING && Math.abs(change / swing - 1) < REPEATING;
      [gain, swing] = [change / swing, change];
      if (repeats) break;
      if (swing <= SETTLED[quick ? 'quick' : 'full'] * Math.max(copy.max(), -copy.min()))
        return { gain, swing, settles: true };
    }
    return { gain, swing, settles: gain < LASTING };
  } finally {
    [secretions, workspace].forEach((part) => part.dispose());
    arena.release(copy.values);
  }
}
