import type { Report } from '../../model/findings.js';
import { optsOutOfEuler, type FieldSpec, type SolverSpec, type TimeScheme } from '../../model/solvers.js';

/** Refuses each field that names a scheme other than forward Euler, if there is a reason to. */
export function checkTimeSchemes(
  { fields }: SolverSpec,
  report: Report,
  whyNot: (field: FieldSpec, scheme: Exclude<TimeScheme, 'ForwardEuler'>) => string | undefined,
): void {
  fields.forEach((field, i) => {
    const reason = optsOutOfEuler(field) && whyNot(field, field.timeScheme);
    if (reason)
      report.error(
        ['fields', i, 'timeScheme'],
        `field ${field.name} cannot use ${field.timeScheme}, because ${reason}`,
      );
  });
}
