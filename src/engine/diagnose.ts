import type { ModelDocument } from '../loading/document.js';
import { solverDiagnostics } from '../loading/solvers/checks.js';
import { furtherErrors, validateModel } from '../loading/validate.js';
import { isError, ModelError, type Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import type { TimeScheme } from '../model/solvers.js';
import { withTimeScheme } from './time-scheme.js';

/** The model as it is to run, and all the warnings about it, placed in its document if it has one. Any error throws a ModelError. */
export async function diagnose(
  given: Model,
  document?: ModelDocument,
  timeScheme?: TimeScheme,
): Promise<{ model: Model; diagnostics: Diagnostic[] }> {
  const locate = (diagnostic: Diagnostic): Diagnostic => document?.locate(diagnostic) ?? diagnostic;
  const found =
    document && given === document.model ? [...document.diagnostics] : (await validateModel(given)).map(locate);
  if (found.some(isError)) throw new ModelError([...found, ...furtherErrors(given).map(locate)]);
  const { model, warnings } = withTimeScheme(given, timeScheme);
  found.push(...[...warnings, ...solverDiagnostics(model)].map(locate));
  if (found.some(isError)) throw new ModelError(found);
  return { model, diagnostics: found };
}
