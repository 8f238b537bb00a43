import { lagOf } from '#steady-lag';
import type { Wall } from '../../lattice/boundary.js';
import { extendedAxes, siteCount } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import { formatNumber } from '../../model/words.js';
import type { WallSide } from '../../numerics/explicit/links.js';
import { percent, TOLERANCE } from '../../stability/accuracy.js';
import { decayLengthAdvice, shortestDecayLength } from '../../stability/advice.js';
import type { Behaviour } from '../../stability/behaviour.js';
import { pasted } from '../../stability/fixes.js';
import type { StabilityFix, WallFlow } from '../../stability/report.js';
import type { Subject } from '../../stability/subject.js';
import { real } from '../../stability/verdict.js';
import { describeWalls } from '../../stability/walls/describe.js';
import { explicitWalls } from '../shared/explicit/walls.js';
import type { Lag } from './lag.js';
import { limitEquation } from './limit-equation.js';
import { responds } from './responses.js';
import { ASK_FOR_LIMIT, inSitesAndCalls, nodeBoundaries } from './settings.js';
import { SteadyAxis } from './steady-axis.js';

/** A quick analysis solves no larger lattice. */
const QUICK_SITES = 2 ** 16;

/** A solve that reads nothing of the old field discards every disturbance with it. */
const MEMORYLESS = {
  substeps: 1,
  modes: { multipliers: [real(0)], exact: true },
  cause: '',
  culprit: 'diffusion',
  words: {
    monotone:
      'is stable and monotone: each call solves for the steady state, so no error is carried from one step to the next',
  },
  fixes: () => [],
};

export function steadyBehaviour(subject: Subject): Behaviour {
  const { solver, field, geometry, cellTypes, state, quick } = subject;
  if (field.longTimeLimit) {
    const { transport } = limitEquation(solver, field, geometry, cellTypes);
    const advice = decayLengthAdvice(shortestDecayLength(transport));
    return { ...MEMORYLESS, advice, walls: () => explicitWalls(subject, { substeps: 1, transport }) };
  }
  const { diffusion = 0, decay = 0 } = inSitesAndCalls(field);
  const advice = [...decayLengthAdvice(Math.sqrt(diffusion / decay)), ...gridAdvice(subject)];
  const plain = { ...MEMORYLESS, advice, walls: () => nodeWalls(subject) };
  if (!responds(field)) return plain;
  const deferred = quick && siteCount(geometry.dim) > QUICK_SITES;
  const lag = state && !deferred ? lagOf(field, cellTypes, state, quick) : { gain: 0, swing: 0, settles: true };
  return { ...withLag(plain, lag, field.oxygenSecretion ? 'release of oxygen' : 'uptake'), deferred };
}

/** A source that reads the last solution overcorrects it, so each call flips the error. */
function withLag(plain: Behaviour, { gain, swing, settles }: Lag, source: string): Behaviour {
  const cause = `its ${source} is worked out from the last call's solution`;
  const fading = `${cause}, so each call multiplies the error by about ${formatNumber(-gain, 2)}`;
  const advice = `Its ${source} lags one call behind, and ${percent(gain)} of each change swings back in the next. To solve it together with the field, ${ASK_FOR_LIMIT}.`;
  return {
    ...plain,
    modes: { multipliers: [real(-gain)], smoothest: -gain, exact: false, sustained: !settles },
    cause,
    culprit: source === 'uptake' ? 'secretion' : 'oxygenSecretion',
    words: {
      monotone: `is stable and monotone: its ${source} does not feed back at present`,
      ringing: `is stable but ringing: ${fading}`,
      marginal: `is marginal: ${fading}`,
      unstable: `is unstable: ${cause}, and is so strong that the field swings by ${formatNumber(swing, 2)} from call to call and never settles`,
    },
    advice: [...plain.advice, ...(settles && gain > TOLERANCE ? [advice] : [])],
    dependsOnState: true,
    fixes: () => [longTimeLimit()],
  };
}

function gridAdvice({ geometry: { dim } }: Subject): string[] {
  const sites = Math.min(...extendedAxes(dim).map((axis) => dim[axis]));
  if (sites === Infinity) return [];
  return [
    `It has CompuCell3D's grid, whose edge sites lie on the walls and which lowers D by up to ${percent(1 - (1 - 1 / sites) ** 2)}. ` +
      `For the grid and the walls of the other solvers, ${ASK_FOR_LIMIT}.`,
  ];
}

function nodeWalls({ geometry: { dim }, field }: Subject): WallFlow[] {
  const axes = extendedAxes(dim);
  const lines = axes.map((axis) => new SteadyAxis(axis, field, dim));
  const inflow = ({ axis, end }: WallSide, wall: Wall): number | undefined =>
    'value' in wall
      ? undefined
      : lines.reduce((product, line) => product * (line.axis === axis ? line.slopeInflow(end) : line.width), 1);
  const holds = (value: number): string =>
    `\`value: ${value}\` holds the edge sites themselves, and gives or takes whatever that needs.`;
  return describeWalls(axes, nodeBoundaries(field), { holds, inflow });
}

function longTimeLimit(): StabilityFix {
  return pasted({ longTimeLimit: true }, 'solve for the field and its sources together');
}

export function negativeCause(field: FieldSpec): string {
  if (responds(field) && !field.longTimeLimit) {
    return `its uptake is worked out from the last call's solution, and takes more than can diffuse in; ${ASK_FOR_LIMIT}`;
  }
  return 'more is taken from it than can diffuse in, or nothing fixes its level; lower its sinks, or give it a `decay` or a `value` wall';
}
