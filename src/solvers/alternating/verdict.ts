import { NO_FLUX, type AxisBoundary, type Wall } from '../../lattice/boundary.js';
import { extendedAxes } from '../../lattice/geometry.js';
import { Grid } from '../../lattice/grid.js';
import { formatNumber } from '../../model/words.js';
import type { Transport } from '../../numerics/explicit/update.js';
import { AlternatingSweeps } from '../../numerics/time/alternating.js';
import { percent, TOLERANCE } from '../../stability/accuracy.js';
import type { Behaviour } from '../../stability/behaviour.js';
import type { Subject } from '../../stability/subject.js';
import { judge, real } from '../../stability/verdict.js';
import { flexibleScheme } from '../flexible/plan.js';
import { givenStepsBehaviour } from '../flexible/verdict.js';

/** By the number of dimensions. The mode that fails first clings to the edge, so a small lattice has it too. */
const SAMPLE_SIZES = [1, 64, 24, 10];
const ITERATIONS = 200;

/** The flexible solver's, but for the roughest mode. */
export function behaviour(subject: Subject): Behaviour {
  const { solver, field, geometry, cellTypes } = subject;
  const euler = givenStepsBehaviour(subject, flexibleScheme);
  const { transport } = flexibleScheme(solver, field, geometry, cellTypes);
  const diffusionNumber = euler.diffusionNumber!;
  const [smooth, rough] = euler.modes.multipliers;
  // The sweeps damp more than forward Euler does, so where that is monotone its multipliers are bounds.
  const lowest = rough.real >= 0 ? rough.real : Math.max(rough.real, lowestMultiplier(subject, transport));
  const modes = { ...euler.modes, multipliers: [smooth, real(lowest)], exact: false, atLimit: false };
  const advice =
    `Its edge sites take forward Euler steps, which do not match the sweeps: about ${percent(diffusionNumber)} of any change ` +
    'at the edge is made or lost there. The ledger shows it; DiffusionSolverFE keeps the total.';
  return {
    ...euler,
    modes,
    limit: undefined,
    cause:
      euler.culprit === 'decay'
        ? euler.cause
        : `its diffusion number is ${formatNumber(diffusionNumber)}, too much for the forward Euler step that its edge sites take`,
    advice: [...euler.advice, ...(diffusionNumber > TOLERANCE && judge(modes).verdict !== 'unstable' ? [advice] : [])],
  };
}

/** By power iteration on the update less the identity, which leaves the smooth modes next to nothing. */
function lowestMultiplier({ geometry }: Subject, given: Transport): number {
  const most = SAMPLE_SIZES[extendedAxes(geometry.dim).length];
  const cut = (size: number): number => Math.min(size, most + (size % 2));
  const { x, y, z } = geometry.dim;
  const grid = new Grid({ ...geometry, dim: { x: cut(x), y: cut(y), z: cut(z) } });
  const blank = (wall: Wall): Wall => ('value' in wall ? { value: 0 } : NO_FLUX);
  const along = (axis: AxisBoundary): AxisBoundary =>
    axis === 'periodic' ? axis : { min: blank(axis.min), max: blank(axis.max) };
  const [diffusion, decay] = [given.diffusion, given.decay].map((table) => Float64Array.of(Math.max(...table)));
  const boundaries = { x: along(given.boundaries.x), y: along(given.boundaries.y), z: along(given.boundaries.z) };
  const sweeps = new AlternatingSweeps(grid, { ...given, diffusion, decay, boundaries }, new Uint8Array(grid.length));

  const [mode, next] = [0, 1].map(() => new Float64Array(grid.length));
  grid.forEachSite((site, x, y, z) => (mode[site] = ((x + y + z) % 2 === 0 ? 1 : -1) * (2 + Math.sin(site))));
  let loss = 1;
  for (let round = 0; round < ITERATIONS && loss > 0; round++) {
    sweeps.apply(mode, next);
    let sum = 0;
    for (let site = 0; site < mode.length; site++) sum += (mode[site] -= next[site]) ** 2;
    loss = Math.sqrt(sum);
    for (let site = 0; site < mode.length; site++) mode[site] /= loss;
  }
  return 1 - loss;
}
