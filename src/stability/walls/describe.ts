import { ENDS, type Boundaries, type Wall } from '../../lattice/boundary.js';
import { AXES, type Axis } from '../../lattice/geometry.js';
import { formatNumber } from '../../model/words.js';
import type { WallSide } from '../../numerics/explicit/links.js';
import type { WallFlow } from '../report.js';

/** What a solver does at its walls. */
export interface WallRule {
  /** The words for a wall that holds a value. */
  holds(value: number): string;
  /** Whether a slope is taken into the lattice at both ends, and not along the axis. */
  readonly slopesInwards?: boolean;
  /** What enters through the whole wall in a step, if that is known. */
  inflow(side: WallSide, wall: Wall): number | undefined;
}

/** Each end of the given axes in words. `boundaries` has the values as the user wrote them. */
export function describeWalls(axes: readonly Axis[], boundaries: Boundaries, rule: WallRule): WallFlow[] {
  return AXES.filter((axis) => axes.includes(axis)).flatMap((axis) =>
    ENDS.map((end): WallFlow => {
      const boundary = boundaries[axis];
      if (boundary === 'periodic') return periodicEnd({ axis, end });
      const wall = boundary[end];
      if ('derivative' in wall && wall.derivative === 0) {
        return { axis, end, inflow: 0, description: 'Closed: nothing flows in or out.' };
      }
      const inflow = rule.inflow({ axis, end }, wall);
      const description =
        'value' in wall
          ? `${rule.holds(wall.value)}${inflow === undefined ? '' : ` At the present values, ${flow(inflow)}.`}`
          : slopeWords({ axis, end }, wall.derivative, inflow ?? 0, rule.slopesInwards);
      return { axis, end, inflow, description };
    }),
  );
}

export function periodicEnd(side: WallSide): WallFlow {
  return { ...side, description: 'Periodic: what leaves at one end enters at the other.' };
}

function slopeWords({ axis, end }: WallSide, slope: number, inflow: number, inwards = false): string {
  const feeds = slope > 0 === (end === 'max' && !inwards);
  const [does, opposite] = feeds ? ['feeds', 'drain'] : ['drains', 'feed'];
  return (
    `\`derivative: ${slope}\` ${does} the field: ${flow(inflow)}${feeds ? '' : ', even once the edge is empty'}. ` +
    `It is the slope ${inwards ? 'into the lattice' : `along +${axis}`}, and matter flows downhill; to ${opposite} here, write ${-slope}.`
  );
}

function flow(inflow: number): string {
  if (inflow === 0) return 'nothing flows';
  return `${formatNumber(Math.abs(inflow), 3)} flows ${inflow > 0 ? 'in' : 'out'} per step`;
}
