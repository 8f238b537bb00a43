import { entryFor } from '../model/cell-types.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Origins } from '../cc3dml/sourced.js';
import { CC3DML, tagFor, type Setting } from '../cc3dml/spelling.js';

/** The model's keys that have no one tag. */
const PHRASES = {
  coefficient: 'SaturationCoef or PowerCoef',
  regions: 'a <Region>',
  timeSteps: 'Steps in <TimeScheme>',
};

/** Gives a diagnostic about a part of a model that part's place, and the file's own words for its settings. */
export function locate(diagnostic: Diagnostic, origins: Origins): Diagnostic {
  const { path, file } = diagnostic;
  const origin = file === undefined ? origins.find(path ?? []) : undefined;
  if (!origin) return diagnostic;
  const ownKey = origin.exact ? path?.findLast((key) => typeof key === 'string') : undefined;
  const message = diagnostic.message.replace(
    /`([^`]*)`/g,
    (_, key: string) => (key === ownKey ? origin.label : undefined) ?? wordsFor(key),
  );
  return { ...diagnostic, ...origin.place, message };
}

function wordsFor(key: string): string {
  return entryFor(PHRASES, key) ?? (Object.hasOwn(CC3DML, key) ? tagFor(key as Setting) : key);
}
