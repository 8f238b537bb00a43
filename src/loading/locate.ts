import type { Diagnostic } from '../model/diagnostics.js';
import type { Origins } from '../cc3dml/sourced.js';
import { inCc3dml } from '../cc3dml/spelling.js';

/** Gives a diagnostic about a part of a model that part's place, and the file's own words for its settings. */
export function locate(diagnostic: Diagnostic, origins: Origins): Diagnostic {
  const { path, file, message } = diagnostic;
  if (file !== undefined) return diagnostic;
  const origin = origins.find(path ?? []);
  const ownKey = origin?.exact ? path?.findLast((key) => typeof key === 'string') : undefined;
  const label = ownKey && origin?.label;
  const labelled = label ? message.replaceAll(`\`${ownKey}\``, () => label) : message;
  return { ...diagnostic, ...origin?.place, message: inCc3dml(labelled) };
}
