import type { FieldSpec } from '../../model/solvers.js';
import { counted, formatNumber, significant } from '../../model/words.js';
import { percent, TOLERANCE } from '../../stability/accuracy.js';
import type { Behaviour } from '../../stability/behaviour.js';
import { pasted } from '../../stability/fixes.js';
import type { Linearisation } from '../../stability/reactions/behaviour.js';
import type { StabilityFix } from '../../stability/report.js';
import type { Subject } from '../../stability/subject.js';
import { judge, real } from '../../stability/verdict.js';
import { diffusion, diffusionOnGpu } from '../diffusion/index.js';
import { forwardEulerBehaviour } from '../shared/explicit/forward-euler.js';
import type { SchemeRule } from '../shared/explicit/scheme.js';

const AS_REACTION =
  'write the coupling as an `additionalTerm` of ReactionDiffusionSolverFE, which can take it in substeps';

/** Forward Euler in the updates that the field is given. */
export function givenStepsBehaviour(subject: Subject, rule: SchemeRule): Behaviour {
  const { solver, field, geometry, cellTypes } = subject;
  const scheme = rule(solver, field, geometry, cellTypes);
  const finer = (updates: number): StabilityFix => shorterUpdates(field, Math.ceil(updates / scheme.substeps));
  const euler = forwardEulerBehaviour(subject, scheme, { finer });
  return { ...euler, fixes: () => [...euler.fixes(), ...automaticSubsteps(subject)] };
}

/** More updates, each shorter, so that a call covers the same time. */
export function shorterUpdates({ deltaT = 1, extraTimesPerMcs = 0 }: FieldSpec, parts: number): StabilityFix {
  const updates = parts * (1 + extraTimesPerMcs);
  const settings = { deltaT: significant(deltaT / parts, 9), extraTimesPerMcs: updates - 1 };
  return pasted(settings, `cover the same time in ${counted(updates, 'update')}`);
}

/** The switch to the solver that picks its own substeps, if it would read every field's settings as they are meant. */
function automaticSubsteps({ model, solver }: Subject): StabilityFix[] {
  const meansTheSame = (field: FieldSpec): boolean =>
    (field.deltaT ?? 1) * (1 + (field.extraTimesPerMcs ?? 0)) === 1 &&
    (field.deltaX ?? 1) === 1 &&
    !(field.coupling?.length || field.diffusionByType || field.decayByType) &&
    !(solver.solver === 'FastDiffusionSolver2DFE' && (field.doNotDiffuseTo?.length || field.thresholds));
  const taken = model.solvers?.some((other) => other.solver === diffusion.name || other.solver === diffusionOnGpu.name);
  if (taken || solver.callsInSweep || !solver.fields.every(meansTheSame)) return [];
  const description = `switch to \`solver: '${diffusion.name}'\`, which picks its own substeps`;
  return [{ description, tags: [], settings: {}, solver: diffusion.name }];
}

/** Adds the flexible solver's coupling. It acts in one update of each call, so shorter updates do not weaken it. */
export function withCoupling(index: number, plain: Behaviour, { samples }: Linearisation): Behaviour {
  const slopes = samples.map((slopes) => slopes[index][index]);
  const stiffness = Math.max(0, ...slopes.map(Math.abs));
  const own = { ...plain, stiffness, dependsOnState: true, advice: [...plain.advice, ...couplingAdvice(stiffness)] };
  const loss = -Math.min(0, ...slopes);
  // The gain of a whole call, shared evenly among its updates.
  const coupled = own.modes.multipliers.map(({ real: kept }) => {
    const gain = Math.abs(kept - loss) * Math.abs(kept) ** (own.substeps - 1);
    return real(Math.sign(kept - loss) * gain ** (1 / own.substeps));
  });
  const modes = { ...own.modes, multipliers: [...own.modes.multipliers, ...coupled], exact: false };
  if (loss === 0 || judge(own.modes).verdict === 'unstable') return own;
  if (coupled[0].real >= 0 && judge(modes).verdict !== 'unstable') return { ...own, modes };
  return {
    ...own,
    modes: { ...modes, smoothest: coupled[0].real },
    cause: `its coupling takes ${formatNumber(loss, 3)} times its value in each call at present, whatever \`deltaT\` is; ${AS_REACTION}`,
    culprit: 'coupling',
    fixes: () => [],
  };
}

function couplingAdvice(stiffness: number): string[] {
  if (stiffness <= TOLERANCE) return [];
  return [`Its coupling changes it by ${percent(stiffness)} in one update. For accuracy, ${AS_REACTION}.`];
}
