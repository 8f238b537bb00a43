import { amountOf, givenWalls } from '../model/fields.js';
import type { FieldSpec, SolverSpec } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import type { WallFlow } from '../stability/report.js';

/** A field that was smaller than this a step before it failed did not grow out of range. */
const MODERATE = 1e6;

const PAST_THE_LIMIT = 'past ±3.4e38, the range of single precision';

/** Why a field whose scheme is stable may have stopped being finite, and the fix. `size` is what it was a step before. */
export function overflowCause(solver: SolverSpec, field: FieldSpec, size: number): string {
  if (!Number.isFinite(size)) {
    return 'it was not finite before this step';
  }
  const { multiplier = [], independent = [] } = field.reaction ?? {};
  const term = [field.additionalTerm ?? '', ...multiplier, ...independent].join(' ').trim();
  const termName = field.reaction ? 'reaction' : '`additionalTerm`';
  const formulas = givenWalls(field)
    .map(amountOf)
    .filter((amount) => typeof amount === 'string');
  if (formulas.length > 0 && size < MODERATE && !term) {
    return `the formula of a wall ${suddenFault(formulas.join(' '))}`;
  }
  const uses = solverOf(solver).fieldUses(field);
  if (uses.includes('additionalTerm') && term) {
    return size < MODERATE
      ? `its ${termName} ${suddenFault(term)}`
      : `its ${termName} has made it grow without bound, ${PAST_THE_LIMIT}; add a term that saturates it or, if the term has become stiff, take more substeps, as with \`timeScheme: 'ForwardEuler'\` and \`timeSteps: 10\``;
  }
  if (Math.min(field.decay ?? 0, ...Object.values(field.decayByType ?? {})) < 0) {
    return `its negative decay constant makes it grow exponentially, as the equation says, and ${PAST_THE_LIMIT}; check that sign, or run fewer steps`;
  }
  if (field.coupling?.length) {
    return `its \`coupling\` has made it grow without bound, ${PAST_THE_LIMIT}; lower the coefficient, or add decay`;
  }
  if (uses.includes('scriptedSecretion') && field.scriptedSecretion) {
    return 'each solution has been fed back as the next source; have a SecretionBasePy script write every site in each step';
  }
  return `a source, a wall or a script has taken it ${PAST_THE_LIMIT}; scale the field down`;
}

/** How a term can fail from moderate values, going by the operations that it has. */
function suddenFault(term: string): string {
  const faults = [
    // Dividing by a plain number is safe.
    { pattern: /\/(?!\s*[\d.]*[1-9])|\^\s*\(?\s*-/, fault: 'divided by zero', guard: 'u/(v+1e-6)' },
    {
      pattern: /\b(log\d*|ln|sqrt|a(sin|cos|cosh|tanh))\b|\^(?!\s*\d+(?![\d.]))/,
      fault: 'taken a log, a root or the like outside its domain',
      guard: 'sqrt(max(u,0))',
    },
  ].filter(({ pattern }) => pattern.test(term));
  const overflow = `overflowed ${PAST_THE_LIMIT}`;
  if (faults.length === 0) return `has ${overflow}; scale the term down, or cap it with min`;
  const guards = faults.map(({ guard }) => guard).join(' or ');
  return `has probably ${faults.map(({ fault }) => fault).join(', ')}, or ${overflow}; guard the term, as in ${guards}`;
}

/** Whether a wall or a cell type is set to a value below zero, so that the field is not meant as a concentration. */
export function holdsNegativeValue(field: FieldSpec): boolean {
  const held = givenWalls(field).map((wall) => ('value' in wall && typeof wall.value === 'number' ? wall.value : 0));
  return [...held, ...Object.values(field.secretion?.constantConcentration ?? {})].some((value) => value < 0);
}

/** Why a field whose scheme is stable may have turned negative, and the fix. `walls` are those at its lowest site. */
export function negativeCause(solver: SolverSpec, field: FieldSpec, walls: readonly WallFlow[]): string {
  const { rate = {}, onContact = [], uptake = {} } = field.secretion ?? {};
  const drain = walls.find(({ axis, end, inflow = 0 }) => {
    const boundary = field.boundaries?.[axis];
    return inflow < 0 && typeof boundary === 'object' && 'derivative' in (boundary[end] ?? {});
  });
  if (drain) {
    return `the \`derivative\` wall at ${drain.axis} ${drain.end} drains it even when nothing is left; check the sign, or use \`value: 0\` for a wall that absorbs`;
  }
  if ([...Object.values(rate), ...onContact.map(({ rate }) => rate)].some((each) => each < 0)) {
    return 'negative secretion takes a fixed amount whatever is left; use `uptake`, which takes a share';
  }
  if (field.additionalTerm?.trim() || field.coupling?.length) {
    return 'its reaction takes more than is there; if this is a concentration, make each loss proportional to it, or take shorter steps';
  }
  if (field.timeScheme === 'CrankNicolson') {
    return 'CrankNicolson rings at a sharp edge when its steps are long; raise `timeSteps`, or use BackwardEuler';
  }
  const own = solverOf(solver).negativeCause?.(field);
  if (own) return own;
  if (Object.values(uptake).some(({ relative, michaelisMenten }) => relative || michaelisMenten))
    return 'its uptake may take more than is there; lower `relative`';
  return 'unless a script set it so, one update takes more from a site than it holds; take shorter steps';
}
