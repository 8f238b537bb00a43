import { MEDIUM } from '../../model/cell-types.js';
import type { ModelPath } from '../../model/diagnostics.js';
import { givenWalls, solvedFields, type SolvedField } from '../../model/fields.js';
import type { Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import {
  ADVECTION,
  choosesSubsteps,
  DIFFUSION_FE,
  EXPLICIT,
  FAST,
  FLEXIBLE,
  isSteady,
  KERNEL,
  REACTION,
  STEADY,
} from '../../model/solver-families.js';
import type { FieldSpec, SecretionSpec, SolverName, SolverSpec } from '../../model/solvers.js';

type Users<Spec> = { readonly [Key in keyof Spec]?: readonly SolverName[] };

/** For each setting that not every solver uses, those that do. The first is the one to suggest. */
const FIELD_USERS: Users<FieldSpec> = {
  diffusionByType: [...DIFFUSION_FE, REACTION],
  decayByType: [...DIFFUSION_FE, REACTION],
  doNotDiffuseTo: [...DIFFUSION_FE, FLEXIBLE, REACTION, ADVECTION],
  doNotDecayIn: [...EXPLICIT, ADVECTION],
  deltaT: [FLEXIBLE, FAST, ...STEADY, ADVECTION],
  deltaX: [FLEXIBLE, FAST, REACTION, ...STEADY],
  extraTimesPerMcs: [FLEXIBLE, FAST],
  timeSteps: [...DIFFUSION_FE, REACTION, ADVECTION],
  coupling: [FLEXIBLE],
  thresholds: [...DIFFUSION_FE, FLEXIBLE],
  additionalTerm: [REACTION],
  boundaries: [...EXPLICIT, ...STEADY],
  kernel: [KERNEL],
  coarseGrainFactor: [KERNEL],
  longTimeLimit: STEADY,
  scriptedSecretion: STEADY,
  oxygenSecretion: ['SteadyStateDiffusionSolver'],
};

/** A long-time limit is that of `DiffusionSolverFE`, so it has that solver's coefficients by cell type. */
const LIMIT_USERS: Users<FieldSpec> = {
  ...FIELD_USERS,
  diffusionByType: [...DIFFUSION_FE, REACTION, ...STEADY],
  decayByType: [...DIFFUSION_FE, REACTION, ...STEADY],
  doNotDiffuseTo: [...DIFFUSION_FE, FLEXIBLE, REACTION, ADVECTION, ...STEADY],
  doNotDecayIn: [...EXPLICIT, ADVECTION, ...STEADY],
};

const SOLVER_USERS: Users<SolverSpec> = {
  scaleSecretion: [...DIFFUSION_FE, REACTION],
  autoscaleDiffusion: [...DIFFUSION_FE, FLEXIBLE, REACTION],
  fluctuationCompensator: [...DIFFUSION_FE, REACTION],
};

/** Why the solvers that choose their own substeps need none of these. */
const IN_LATTICE_UNITS = 'works in sites and steps and chooses its own substeps; remove it';
const TIME_STEPPING = ['deltaT', 'extraTimesPerMcs', 'deltaX'];

/** Warns of every setting that is accepted and changes nothing. */
export function checkUnusedSettings(model: Model, findings: Findings): void {
  model.solvers?.forEach((spec, i) => {
    checkUsers(spec, SOLVER_USERS, spec.solver, ['solvers', i], findings);
    if (spec.deltaX !== undefined && !(spec.solver === REACTION && model.latticeType === 'hexagonal')) {
      findings.warn(['solvers', i, 'deltaX'], `\`deltaX\` has no effect on ${spec.solver} as a whole here; remove it`);
    }
  });
  for (const solved of solvedFields(model)) {
    const users = solved.field.longTimeLimit ? LIMIT_USERS : FIELD_USERS;
    checkUsers(solved.field, users, solved.solver.solver, solved.path, findings);
    checkField(model, solved, findings);
  }
  checkSweepEvents(model, findings);
}

function checkUsers<Spec>(
  spec: Spec,
  users: Users<Spec>,
  solver: SolverName,
  path: ModelPath,
  findings: Findings,
): void {
  for (const key of Object.keys(users) as (keyof Spec & string)[]) {
    const solvers = users[key] ?? [];
    const asksNothing = spec[key] === undefined || spec[key] === (key === 'scaleSecretion');
    if (asksNothing || solvers.includes(solver)) continue;
    const automatic = TIME_STEPPING.includes(key) && choosesSubsteps(solver);
    const fix = automatic ? `, which ${IN_LATTICE_UNITS}` : `; remove it, or use ${solvers[0]}`;
    for (const keys of entriesOf(key, spec[key]))
      findings.warn([...path, ...keys], `\`${key}\` has no effect in ${solver}${fix}`);
  }
}

/** The paths of a setting's entries, each of which is a tag of its own in a file. */
function entriesOf(key: string, setting: unknown): ModelPath[] {
  if (Array.isArray(setting)) return setting.map((_, i) => [key, i]);
  return key.endsWith('ByType') ? Object.keys(setting as object).map((type) => [key, type]) : [[key]];
}

function checkField(model: Model, { solver: { solver }, field, path }: SolvedField, findings: Findings): void {
  const unused = (key: keyof FieldSpec, reason: string): void =>
    findings.warn([...path, key], `\`${key}\` has no effect ${reason}`);
  const { secretion = {} } = field;
  if (solver === REACTION && field.deltaX !== undefined && !scalesWalls(model, field)) {
    unused('deltaX', `in ${solver}, where it only scales derivative walls on a square lattice; remove it`);
  }
  if (solver === KERNEL && (field.decay ?? 0) < 0) unused('decay', `in ${solver} when it is negative; give 0 or more`);
  if (solver === ADVECTION) checkMediumSecretion(secretion, [...path, 'secretion'], findings);
  if (!isSteady(solver)) return checkMichaelisMenten(secretion, false, [...path, 'secretion'], findings);

  const oxygen = solver === 'SteadyStateDiffusionSolver' && field.oxygenSecretion !== undefined;
  if (!field.scriptedSecretion && !oxygen) {
    checkMichaelisMenten(secretion, true, [...path, 'secretion'], findings);
    if (field.initial !== undefined && !secretion.uptake && !field.longTimeLimit) {
      unused('initial', 'on a steady state, which replaces it in the first step; give sources as secretion');
    }
  } else if (Object.keys(secretion).length > 0) {
    const winner = field.scriptedSecretion ? 'scriptedSecretion' : 'oxygenSecretion';
    unused('secretion', `beside \`${winner}\`; remove one of the two`);
  }
}

function scalesWalls({ latticeType }: Model, field: FieldSpec): boolean {
  return latticeType !== 'hexagonal' && givenWalls(field).some((wall) => 'derivative' in wall && wall.derivative !== 0);
}

function checkMichaelisMenten(
  { uptake = {} }: SecretionSpec,
  steady: boolean,
  path: ModelPath,
  findings: Findings,
): void {
  for (const [type, { relative, michaelisMenten }] of Object.entries(uptake)) {
    if (michaelisMenten === undefined || (steady && !relative)) continue;
    const reason = steady ? 'unless the relative uptake rate is 0' : 'outside the steady-state solvers';
    findings.warn(
      [...path, 'uptake', type, 'michaelisMenten'],
      `\`michaelisMenten\` has no effect ${reason}; remove it`,
    );
  }
}

function checkMediumSecretion(secretion: SecretionSpec, path: ModelPath, findings: Findings): void {
  const byType = (['rate', 'uptake', 'constantConcentration'] as const)
    .filter((key) => secretion[key]?.[MEDIUM] !== undefined)
    .map((key) => [key, MEDIUM]);
  const onContact = (secretion.onContact ?? []).flatMap(({ type }, i) => (type === MEDIUM ? [['onContact', i]] : []));
  for (const keys of [...byType, ...onContact]) {
    findings.warn(
      [...path, ...keys],
      `this rule has no effect, since ${MEDIUM} holds nothing in ${ADVECTION}; remove it`,
    );
  }
}

function checkSweepEvents({ potts, solvers = [], sweepSecretion = [] }: Model, findings: Findings): void {
  sweepSecretion.forEach(({ secretion }, i) => {
    checkMichaelisMenten(secretion, false, ['sweepSecretion', i, 'secretion'], findings);
  });
  if (potts?.attemptsPerSite !== 0) return;
  const reason = 'within the sweep, and with `attemptsPerSite` 0 there is none';
  sweepSecretion.forEach((_, i) => {
    findings.warn(['sweepSecretion', i], `this secretion never happens: it fires ${reason}; move it into the solver`);
  });
  solvers.forEach(({ callsInSweep }, i) => {
    if (!callsInSweep) return;
    findings.warn(['solvers', i, 'callsInSweep'], `the extra calls never happen: they fall ${reason}; remove them`);
  });
}
