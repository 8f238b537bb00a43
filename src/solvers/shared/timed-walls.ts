import { parseExpression } from '../../expression/parse.js';
import { courseOf, TIME_NAMES } from '../../expression/time.js';
import { timedWall } from '../../lattice/boundary.js';
import { amountOf, givenWalls } from '../../model/fields.js';
import type { AxisBoundarySpec, FieldSpec, SolverSpec, WallSpec } from '../../model/solvers.js';
import type { Clock } from '../../numerics/clock.js';

/** The formulas of some solvers' walls, by their text. */
export type Courses = ReadonlyMap<string, (time: number) => number>;

export async function coursesOf(solvers: readonly SolverSpec[]): Promise<Courses> {
  const amounts = solvers.flatMap(({ fields }) => fields.flatMap(givenWalls)).map(amountOf);
  const courses = new Map<string, (time: number) => number>();
  for (const text of amounts) {
    if (typeof text === 'string') courses.set(text, courseOf(await parseExpression(text, TIME_NAMES)));
  }
  return courses;
}

/** The solver's spec with each formula of a wall turned into a number that follows the clock. */
export async function onClock(solver: SolverSpec, clock: Clock): Promise<SolverSpec> {
  return withCourses(solver, await coursesOf([solver]), clock);
}

/** The same, for formulas that have been read. Any others stay as they are. */
export function withCourses(solver: SolverSpec, courses: Courses, clock: Pick<Clock, 'now'>): SolverSpec {
  if (courses.size === 0) return solver;
  const timed = (wall: WallSpec | undefined): WallSpec | undefined => {
    const formula = wall && amountOf(wall);
    const course = typeof formula === 'string' && courses.get(formula);
    return course ? timedWall('value' in wall! ? 'value' : 'derivative', formula, () => course(clock.now)) : wall;
  };
  const along = (axis: AxisBoundarySpec): AxisBoundarySpec =>
    typeof axis === 'object' ? { min: timed(axis.min), max: timed(axis.max) } : axis;
  const fields = solver.fields.map(({ boundaries, ...field }): FieldSpec => {
    if (!boundaries) return field;
    return {
      ...field,
      boundaries: Object.fromEntries(Object.entries(boundaries).map(([name, axis]) => [name, along(axis)])),
    };
  });
  return { ...solver, fields };
}
