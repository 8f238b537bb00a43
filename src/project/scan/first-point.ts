import type { ParameterValues } from '../../cc3dml/parameters.js';
import type { SourceText } from '../../cc3dml/source-text.js';
import { RefusedError } from '../refused-error.js';
import { readScan } from './scan-file.js';

/** The first value of each parameter of a scan. One that cannot be read gives none; a sweep says what is wrong with it. */
export function firstPointOf(scan: SourceText): ParameterValues {
  try {
    return Object.fromEntries(Array.from(readScan(scan, new Map()), ([name, [first]]) => [name, first]));
  } catch (error) {
    if (error instanceof RefusedError) return {};
    throw error;
  }
}
