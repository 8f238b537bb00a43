import type { Wall } from '../../lattice/boundary.js';
import { extendedAxes, type Axis } from '../../lattice/geometry.js';
import type { WallSide } from '../../numerics/explicit/links.js';
import { steadyBoundaries } from '../../solvers/steady/settings.js';
import { decayLengthAdvice } from '../advice.js';
import type { Subject } from '../subject.js';
import { real } from '../verdict.js';
import { describeWalls } from '../walls/describe.js';
import type { Behaviour } from './behaviour.js';

/** A steady-state solver discards the old field, and every disturbance with it. */
export function steadyBehaviour({ geometry: { dim }, field }: Subject): Behaviour {
  const { diffusion = 0, decay = 0, deltaX = 1, deltaT = 1 } = field;
  const boundaries = steadyBoundaries(field);
  const axes = extendedAxes(dim);

  // A site on a slope wall counts half, and one on a value wall or that repeats a period not at all.
  const width = (axis: Axis): number => {
    const boundary = boundaries[axis];
    return (
      dim[axis] -
      1 -
      (boundary === 'periodic' ? 0 : Object.values(boundary).filter((wall) => 'value' in wall).length / 2)
    );
  };
  const inflow = ({ axis, end }: WallSide, wall: Wall): number | undefined => {
    if ('value' in wall) return undefined;
    const area = axes.reduce((product, other) => product * (other === axis ? 1 : width(other)), 1);
    const conductance = ((diffusion * deltaT) / deltaX ** 2) * (1 - 1 / dim[axis]);
    return area * conductance * (end === 'min' ? -wall.derivative : wall.derivative);
  };
  const holds = (value: number): string =>
    `ConstantValue ${value} holds the edge sites themselves, and gives or takes whatever that needs.`;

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
