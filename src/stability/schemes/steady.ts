import { CC3DML } from '../../cc3dml/spelling.js';
import type { Wall } from '../../lattice/boundary.js';
import { extendedAxes } from '../../lattice/geometry.js';
import type { WallSide } from '../../numerics/explicit/links.js';
import { nodeBoundaries } from '../../solvers/steady/settings.js';
import { decayLengthAdvice } from '../advice.js';
import type { Subject } from '../subject.js';
import { real } from '../verdict.js';
import { describeWalls } from '../walls/describe.js';
import { SteadyAxis } from '../walls/steady-axis.js';
import type { Behaviour } from './behaviour.js';

/** A steady-state solver discards the old field, and every disturbance with it. */
export function steadyBehaviour({ geometry: { dim }, field }: Subject): Behaviour {
  const { diffusion = 0, decay = 0, deltaX = 1 } = field;
  const boundaries = nodeBoundaries(field);
  const axes = extendedAxes(dim);

  const lines = axes.map((axis) => new SteadyAxis(axis, field, dim));
  const inflow = ({ axis, end }: WallSide, wall: Wall): number | undefined =>
    'value' in wall
      ? undefined
      : lines.reduce((product, line) => product * (line.axis === axis ? line.slopeInflow(end) : line.width), 1);
  const holds = (value: number): string =>
    `${CC3DML.valueWall} ${value} holds the edge sites themselves, and gives or takes whatever that needs.`;

  return {
    substeps: 1,
    modes: { multipliers: [real(0)], exact: true },
    cause: '',
    culprit: 'diffusion',
    summary: 'each call solves for the steady state, so no error is carried from one step to the next',
    advice: decayLengthAdvice(Math.sqrt(diffusion / decay) / deltaX),
    fixes: () => [],
    walls: () => describeWalls(axes, boundaries, { holds, inflow }),
  };
}
