import type { ModelDocument } from '../loading/document.js';
import { solverDiagnostics } from '../loading/solvers/checks.js';
import { furtherErrors, validateModel } from '../loading/validate.js';
import { isError, ModelError, type Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';

/** All the warnings about a model, placed in its document if it has one. Any error throws a ModelError. */
export async function diagnose(model: Model, document?: ModelDocument): Promise<Diagnostic[]> {
  const locate = (diagnostic: Diagnostic): Diagnostic => document?.locate(diagnostic) ?? diagnostic;
  const found =
    document && model === document.model ? [...document.diagnostics] : (await validateModel(model)).map(locate);
  const ofSolvers = found.some(isError) ? furtherErrors(model) : solverDiagnostics(model);
  found.push(...ofSolvers.map(locate));
  if (found.some(isError)) throw new ModelError(found);
  return found;
}
