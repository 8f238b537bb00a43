import type { ParameterValues } from '../../cc3dml/parameters.js';
import type { SourceText } from '../../cc3dml/source-text.js';
import { RefusedError } from '../refused-error.js';
import { readScan } from './scan-file.js';
import type { ScanListener } from '../load-model.js';

/** A single run of a project with a parameter scan is the scan's first point. */
export function withFirstPoint(
  given: ParameterValues,
  [file, path]: Parameters<ScanListener>,
  isUsed: (name: string) => boolean,
): ParameterValues {
  const first = 'fault' in file ? {} : firstPointOf(file);
  const taken = Object.entries(first).filter(([name]) => !Object.hasOwn(given, name) && isUsed(name));
  const values = taken.map(([name, value]) => `${name}=${value}`).join(', ');
  path.warn(
    `is not run by loading the project${values && `, which takes its first values (${values})`}; use ficklab sweep`,
  );
  return { ...Object.fromEntries(taken), ...given };
}

/** The first value of each parameter of a scan. One that cannot be read gives none; a sweep says what is wrong with it. */
function firstPointOf(scan: SourceText): ParameterValues {
  try {
    return Object.fromEntries(Array.from(readScan(scan, new Map()), ([name, [first]]) => [name, first]));
  } catch (error) {
    if (error instanceof RefusedError) return {};
    throw error;
  }
}
