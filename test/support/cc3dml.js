import assert from 'node:assert/strict';
import { ModelError } from '../../dist/model/diagnostics.js';
import { modelFromXml } from '../../dist/project/load-model.js';
import { scratchFolder } from './scratch-folder.js';

export const SURROUNDINGS = { dim: [20, 12], cellTypes: ['Tumour', 'Wall'] };

/** A solver with the one field U. `data` starts on line 2, and `rest` on the line after it. */
export function solverXml(data = '', { type = 'DiffusionSolverFE', rest = '' } = {}) {
  return `<Steppable Type="${type}"><DiffusionField Name="U"><DiffusionData>
${data}</DiffusionData>
${rest}</DiffusionField></Steppable>`;
}

/** Gives `{ model, diagnostics }` whether the reading succeeds or is refused. */
export async function outcomeOf(reading) {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof ModelError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** Reads bare CC3DML on a small lattice with two cell types. `files` are put where it can find them. */
export function read(xml, { files, ...options } = {}) {
  return outcomeOf(modelFromXml(xml, { ...SURROUNDINGS, folder: files && scratchFolder(files), ...options }));
}

/** Holds that there are exactly these diagnostics, each a pattern for `line severity: message`. */
export function assertDiagnostics({ diagnostics }, ...patterns) {
  const lines = diagnostics.map(
    ({ line, path, severity, message }) => `${line ?? path.join('.')} ${severity}: ${message}`,
  );
  assert.equal(lines.length, patterns.length, lines.join('\n'));
  patterns.forEach((pattern, i) => assert.match(lines[i], pattern));
}
