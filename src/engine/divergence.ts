import { formatSite, type Point } from '../lattice/geometry.js';

/** A field is no longer finite. The simulation stays as the solvers left it. */
export class DivergenceError extends Error {
  override readonly name = 'DivergenceError';

  /** @internal */
  constructor(
    /** The field's name. */
    readonly field: string,
    /** The step in which it happened, counted from 0. */
    readonly mcs: number,
    /** The first site that is not finite. */
    readonly site: Point,
    causeAndFix: string,
  ) {
    super(`field ${field} is not finite at step ${mcs}, first at site ${formatSite(site)}: ${causeAndFix}`);
  }
}
