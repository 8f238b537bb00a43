import { host } from '#host';
import type { ParameterValues } from '../cc3dml/parameters.js';

/** SHA-256, in hexadecimal. */
export function checksumOf(contents: string | Uint8Array): string {
  return checksumOfPieces([contents]);
}

export function checksumOfPieces(pieces: Iterable<string | Uint8Array>): string {
  return Array.from(host.sha256(pieces), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Parameters in a form that does not depend on the order in which they were given. */
export function sortedEntries(parameters: ParameterValues): [string, ParameterValues[string]][] {
  return Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Of plain data, and short enough for the name of a file. */
export function shortChecksum(data: unknown): string {
  return checksumOf(JSON.stringify(data)).slice(0, 16);
}
