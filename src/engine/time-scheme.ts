import { solverDiagnostics } from '../loading/solvers/checks.js';
import { isError, type Diagnostic } from '../model/diagnostics.js';
import { solvedFields } from '../model/fields.js';
import type { Model } from '../model/model.js';
import type { TimeScheme } from '../model/solvers.js';
import { solverOf } from '../solvers/list.js';
import { withChanges, type Change } from './steering/model-changes.js';

/** A valid model with one scheme in every field that can take it, and a warning for each that cannot. */
export function withTimeScheme(model: Model, timeScheme?: TimeScheme): { model: Model; warnings: Diagnostic[] } {
  if (!timeScheme) return { model, warnings: [] };
  const fields = solvedFields(model);
  if (fields.length === 0) {
    const message = `the time scheme ${timeScheme} has no effect, because no field has a solver; leave it out`;
    return { model, warnings: [{ severity: 'warning', message, path: [] }] };
  }
  const changes = fields
    .filter(({ solver }) => timeScheme !== 'ForwardEuler' || solverOf(solver).whyNoTimeScheme === null)
    .map(({ path }): Change => ({ path: [...path, 'timeScheme'], value: timeScheme }));
  const errors = solverDiagnostics(withChanges(model, changes)).filter(isError);
  const refusalOf = ({ path }: Change): Diagnostic | undefined =>
    errors.find((error) => error.path?.join() === path.join());
  const warnings = changes.flatMap((change): Diagnostic[] => {
    // The fix that follows a refusal's cause is for a model that names the scheme itself.
    const cause = refusalOf(change)?.message.split('; ')[0];
    return cause
      ? [{ severity: 'warning', message: `${cause}; it stays as it is`, path: change.path.slice(0, -1) }]
      : [];
  });
  return {
    model: withChanges(
      model,
      changes.filter((change) => !refusalOf(change)),
    ),
    warnings,
  };
}
