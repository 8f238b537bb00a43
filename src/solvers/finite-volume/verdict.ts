import { compileExpression } from '../../expression/evaluate.js';
import { variablesOf, type Expression } from '../../expression/tree.js';
import { extendedAxes, siteCount } from '../../lattice/geometry.js';
import { entryFor } from '../../model/cell-types.js';
import { counted, formatNumber } from '../../model/words.js';
import { decayLengthAdvice } from '../../stability/advice.js';
import type { Behaviour } from '../../stability/behaviour.js';
import { partsNeeded, pasted } from '../../stability/fixes.js';
import { noTerms } from '../../stability/ledger/terms.js';
import { withReactions, type Lineariser } from '../../stability/reactions/behaviour.js';
import type { StabilityFix, WallFlow } from '../../stability/report.js';
import { formulaScan } from '../../stability/rounding/scans.js';
import { callsPerStep, type Subject } from '../../stability/subject.js';
import { real, ROUNDING } from '../../stability/verdict.js';
import { describeWalls } from '../../stability/walls/describe.js';
import { wallName } from '../../stability/walls/flows.js';
import type { Reactions } from '../kind.js';
import { boundariesOf } from '../shared/boundaries.js';
import { tallyOpenings } from './openings.js';
import { lengthsOf, partsOf, secondsOf, substepOf, withAllWalls } from './settings.js';
import { curvatureOf, facesIn, isUniform, lossesOf, runningSolverOf, type Losses } from './spectrum.js';
import { multiplierIn, reactionInCall } from './terms.js';

/** All fields of one analysis need each other's, and a pass over the lattice is worth keeping. */
const known = new WeakMap<Subject['cellTypes'], Map<string, Losses>>();

function lossesIn(subject: Subject): Losses {
  const byField = known.get(subject.cellTypes) ?? new Map<string, Losses>();
  known.set(subject.cellTypes, byField);
  if (!byField.has(subject.field.name)) byField.set(subject.field.name, lossesOf(subject));
  return byField.get(subject.field.name)!;
}

/** The substeps of a call. `multipliers` are the fields' largest, over a whole call. */
function substepsOf(subject: Subject, multipliers: readonly number[] = []): number {
  const { solver } = subject;
  const rates = solver.autoSubsteps
    ? solver.fields.map(
        (field, i) => lossesIn({ ...subject, field }).fastest + (multipliers[i] ?? 0) / secondsOf(solver),
      )
    : [];
  return substepsAt(solver, Math.max(0, ...rates));
}

function substepsAt(solver: Subject['solver'], fastest: number): number {
  return Math.ceil(secondsOf(solver) / substepOf(solver, fastest) - ROUNDING);
}

/** The same with the reactions' multipliers, which a running solver's kernels read much sooner than a scan. */
function substepsWithReactions(subject: Subject, linearise: Lineariser): number {
  const { solver, state, quick } = subject;
  if (!solver.autoSubsteps) return substepsOf(subject);
  const measured = quick ? runningSolverOf(subject)?.fastestRate() : undefined;
  if (Number.isFinite(measured)) return substepsAt(solver, measured!);
  const largest = (term: Expression): number => {
    if (variablesOf(term).length === 0) return Math.abs(compileExpression(term, [])(new Float64Array()));
    return (state && formulaScan(term)(state, Infinity)) || 0;
  };
  const multipliers = linearise(0).jacobian.terms.map(multiplierIn).map(largest);
  return substepsOf(
    subject,
    multipliers.map((each) => (Number.isFinite(each) ? each : 0)),
  );
}

export function behaviour(subject: Subject, substeps = substepsOf(subject)): Behaviour {
  const { solver, field, geometry } = subject;
  const losses = lossesIn(subject);
  const [seconds, parts] = [secondsOf(solver), partsOf(solver)];
  const time = seconds / substeps;
  const decays = subject.cellTypes.names.map((type) => entryFor(field.decayByType, type) ?? field.decay ?? 0);
  const decay = Math.max(...decays);
  const dimensions = extendedAxes(geometry.dim).length;
  // On sites that are not cubes, the mean over the axes.
  const diffusionNumber = dimensions && (time * losses.diffusivity * curvatureOf(subject)) / (4 * dimensions);
  const limit = 1 / (2 * dimensions);

  const finer = (updates: number): StabilityFix => {
    const timeSteps = Math.ceil((parts * updates) / substeps);
    const purpose = solver.autoSubsteps
      ? `cut each automatic substep into ${timeSteps}`
      : `take ${counted(timeSteps, 'substep')}`;
    return pasted({ timeScheme: 'ForwardEuler', timeSteps }, purpose);
  };
  const decaysFast = time * decay > 1;
  const cause = decaysFast
    ? `it decays by ${formatNumber(time * decay, 3)} in each update, and the limit is 2`
    : losses.atMembrane
      ? `its membranes take ${formatNumber(time * losses.high, 3)} times a difference across them in each update, and the limit is 2`
      : `its diffusion number is ${formatNumber(diffusionNumber)} and the limit on this lattice is ${formatNumber(limit)}`;
  return {
    substeps,
    diffusionNumber,
    limit,
    modes: {
      multipliers: [real(1 - time * losses.low), real(1 - time * losses.high)],
      exact: losses.exact && (!solver.autoSubsteps || substeps === parts),
      smoothest: 1 - time * decay,
      atLimit: losses.exact && time * losses.bound >= 2 - ROUNDING,
    },
    cause: solver.autoSubsteps ? cause : `${cause}, and its solver has no \`autoSubsteps\``,
    culprit: decaysFast ? 'decay' : losses.atMembrane ? 'permeability' : 'diffusion',
    advice: decay > 0 ? decayLengthAdvice(Math.sqrt(losses.diffusivity / decay) / lengthsOf(solver).x) : [],
    dependsOnState: !isUniform(subject),
    pace: {
      order: 1,
      rates: {
        decay: seconds * Math.max(...decays.map(Math.abs)),
        'loss to walls': seconds * (losses.low - Math.min(...decays)),
      },
      growth: -seconds * losses.low,
      finer,
    },
    secreting: { parts: substeps, followsUpdates: true, time: seconds },
    fixes: () => [finer(substeps * partsNeeded([real(1 - time * losses.bound)]))],
    walls: () => wallsOf(subject),
  };
}

export const reactions: Reactions = {
  termOf: (field, _, solver) => reactionInCall(solver, field),
  behaviours(subjects, _, linearise) {
    const substeps = substepsWithReactions(subjects[0], linearise);
    const transports = subjects.map((subject) => behaviour(subject, substeps));
    return withReactions(subjects, transports, linearise).map((reacting, index) => {
      const dependsOnState = reacting.dependsOnState || transports[index].dependsOnState;
      // Diffusion may be unstable of itself here, and is then what must be mended first.
      const [, roughest] = transports[index].modes.multipliers;
      const { cause, culprit } = roughest.real < -1 ? transports[index] : reacting;
      const isOfReaction = culprit === 'additionalTerm' && subjects[index].field.reaction;
      return { ...reacting, dependsOnState, cause, culprit: isOfReaction ? 'reaction' : culprit };
    });
  },
};

function wallsOf(subject: Subject): WallFlow[] {
  const { solver, field, geometry, state } = subject;
  const boundaries = boundariesOf(withAllWalls(field, geometry), geometry);
  const [faces, inflows] = [facesIn(subject), noTerms()];
  if (faces) tallyOpenings(faces, state!.fields.get(field.name)!.values, inflows);
  const seconds = secondsOf(solver) * callsPerStep(subject);
  const axes = extendedAxes(geometry.dim);
  const flows = describeWalls(axes, boundaries, {
    holds: (value) =>
      `\`value: ${value}\`, on the outer faces, feeds edge sites that are below ${value} and drains those above.`,
    slopesInwards: true,
    inflow(side, wall) {
      if (faces) return seconds * inflows[wallName(side)];
      const area = siteCount(geometry.dim) / geometry.dim[side.axis];
      return 'value' in wall
        ? undefined
        : (-seconds * area * (field.diffusion ?? 0) * wall.derivative) / lengthsOf(solver)[side.axis];
    },
  });
  return flows.map((flow, face) => {
    const { axis, edge, wall } = faces?.sides[face] ?? {};
    const rules = wall ? [...faces!.rules.entries()] : [];
    const count = rules.filter(([site, at]) => at === face && state!.tissue.grid.position(site)[axis!] === edge).length;
    if (count === 0) return flow;
    const description = `A script has set ${counted(count, 'face')} of this wall, site by site.`;
    return { ...flow, description, inflow: seconds * inflows[wallName(flow)] };
  });
}
