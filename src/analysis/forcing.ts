// Walls and reaction terms that follow the time.

import { compileExpression } from '../expression/evaluate.js';
import { TIME_NAMES } from '../expression/time.js';
import { variablesOf, type Expression } from '../expression/tree.js';
import type { Wall } from '../lattice/boundary.js';
import { amountOf, givenWalls, termVariables } from '../model/fields.js';
import type { Model } from '../model/model.js';
import { optsOutOfEuler, type SolverSpec } from '../model/solvers.js';
import { excerpt } from '../model/words.js';
import { solverOf } from '../solvers/list.js';
import { coursesOf, withCourses, type Courses } from '../solvers/shared/timed-walls.js';
import { percent, TOLERANCE, USUAL_STEPS } from '../stability/accuracy.js';
import type { Behaviour } from '../stability/behaviour.js';
import type { WallFlow } from '../stability/report.js';
import type { Subject } from '../stability/subject.js';
import { reactionTermsOf } from './reaction-terms.js';

const SAMPLES = 2000;
/** Their multiples spread evenly, and fall in with no period that a formula may have. */
const IRRATIONALS = [(Math.sqrt(5) - 1) / 2, Math.SQRT2 - 1];

type Course = (time: number) => number;

/** A formula that drives a field. */
interface Driver {
  readonly name: string;
  readonly course: Course;
}

/** How the time enters a model. */
export class Forcing {
  static async of(model: Model): Promise<Forcing> {
    const solvers = model.solvers ?? [];
    const courses = await coursesOf(solvers);
    const drivers = new Map<string, Driver[]>();
    for (const solver of solvers) {
      const terms = await reactionTermsOf(solver);
      solver.fields.forEach((field, index) => {
        const formulas = new Set(
          givenWalls(field)
            .map(amountOf)
            .filter((amount) => typeof amount === 'string'),
        );
        const walls = [...formulas].map((text) => ({
          name: `wall "${excerpt(text)}"`,
          course: (time: number) => courses.get(text)!(time * timeInStep(solver)),
        }));
        const course = terms[index] && courseOfTerm(terms[index], solver);
        drivers.set(field.name, course ? [...walls, { name: 'reaction term', course }] : walls);
      });
    }
    return new Forcing(courses, drivers, Math.max(model.steps ?? 0, USUAL_STEPS));
  }

  private constructor(
    private readonly courses: Courses,
    /** By field. */
    private readonly drivers: ReadonlyMap<string, Driver[]>,
    private readonly steps: number,
  ) {}

  /** A solver with its walls as they are at one time. */
  at(time: number, solver: SolverSpec): SolverSpec {
    return withCourses(solver, this.courses, { now: time * timeInStep(solver) });
  }

  /** A solver with each wall at its usual size in the run, leaving out the times when it is 0. */
  typical(solver: SolverSpec): SolverSpec {
    const sizes = [...this.courses].map(([text, course]): [string, Course] => {
      const values = samples(([share]) => Math.abs(course(share * this.steps * timeInStep(solver)))).filter(
        (value) => value > 0,
      );
      const median = values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
      return [text, () => median];
    });
    return withCourses(solver, new Map(sizes), { now: 0 });
  }

  /** An update sees a formula only at its own times, and misses what it does in between. */
  advice({ field, solver, state }: Subject, { pace, substeps }: Behaviour): string[] {
    if (!pace) return [];
    const updates = optsOutOfEuler(field) ? (field.timeSteps ?? 1) : substeps;
    const inStep = updates * (1 + (solver.callsInSweep ?? 0));
    const steps = Math.max(this.steps, state?.time ?? 0);
    const allowed = TOLERANCE ** (1 / pace.order);
    return (this.drivers.get(field.name) ?? []).flatMap(({ name, course }) => {
      const missed = missedShare(course, steps, inStep);
      if (!(missed > allowed)) return [];
      const finer = pace.finer(Math.ceil((2 * updates * missed) / allowed));
      return `Its ${name} changes by ${percent(missed)} within an update, on average. For accuracy, ${finer.description}.`;
    });
  }
}

/** Says that a wall follows a formula. One that has only just been steered has not been read yet. */
export function withFormula(flow: WallFlow, { field }: Subject): WallFlow {
  const { axis, end } = flow;
  const boundary = field.boundaries?.[axis];
  const wall = typeof boundary === 'object' ? boundary[end] : undefined;
  const amount = wall && amountOf(wall);
  if (typeof amount === 'string') return { axis, end, description: `Follows ${amount} from the next step on.` };
  const formula = (wall as Wall | undefined)?.formula;
  return formula ? { ...flow, description: `Follows ${formula}. At present: ${flow.description}` } : flow;
}

function timeInStep(solver: SolverSpec): number {
  return solverOf(solver).timeInStep?.(solver) ?? 1;
}

/** With 1 for all else that it reads, or nothing if it does not read the time. */
function courseOfTerm(term: Expression, { fields }: SolverSpec): Course | undefined {
  const names = fields.map(({ name }) => name);
  const isTime = (name: string): boolean => TIME_NAMES.includes(name) && !names.includes(name);
  if (!variablesOf(term).some(isTime)) return undefined;
  const variables = termVariables(names);
  const evaluate = compileExpression(term, variables);
  return (time) => evaluate(Float64Array.from(variables, (name) => (isTime(name) ? time : 1)));
}

/** The mean change from the start of an update to a time within it, as a share of the mean size. */
function missedShare(course: Course, steps: number, updatesInStep: number): number {
  const pairs = samples(([share, within]) => {
    const update = Math.floor(share * steps * updatesInStep);
    return [course(update / updatesInStep), course((update + within) / updatesInStep)];
  }).filter((pair) => pair.every(Number.isFinite));
  const change = pairs.reduce((sum, [start, later]) => sum + Math.abs(later - start), 0);
  return change / pairs.reduce((sum, pair) => sum + Math.max(...pair.map(Math.abs)), 0);
}

function samples<Sample>(take: (shares: number[]) => Sample): Sample[] {
  return Array.from({ length: SAMPLES }, (_, i) => take(IRRATIONALS.map((step) => ((i + 1) * step) % 1)));
}
