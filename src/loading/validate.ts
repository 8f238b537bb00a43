import { ExpressionError, UnknownNameError } from '../expression/error.js';
import { parseExpression } from '../expression/parse.js';
import { tableBehind } from '../model/data/tables.js';
import { isError, type Diagnostic, type ModelPath } from '../model/diagnostics.js';
import { Findings, Report } from '../model/findings.js';
import { checkLattice } from '../model/lattice.js';
import type { Model } from '../model/model.js';
import { unknownName } from '../model/names.js';
import { checkSweep } from '../model/potts.js';
import { repeats } from '../model/repeats.js';
import { excerpt } from '../model/words.js';
import { energyOf } from '../potts/energies/list.js';
import { initializerOf } from '../potts/initializers/list.js';
import { Inspection } from '../settings/shape.js';
import { checkSolvers, solverDiagnostics } from './solvers/checks.js';
import { checkUnusedSettings } from './solvers/unused-settings.js';
import { checkCellTypes, declaredTypes } from './validation/cell-types.js';
import { MODEL } from './validation/model-shape.js';

const CHECKS = [
  checkLattice,
  checkCellTypes,
  checkPotts,
  checkEnergies,
  checkInitializers,
  checkSolvers,
  checkUnusedSettings,
];

/** Everything that is wrong or doubtful in a model, each with its path. It takes any value and allocates no lattice. */
export async function validateModel(model: unknown): Promise<Diagnostic[]> {
  const findings = new Findings();
  const inspection = new Inspection(findings, declaredTypes(model));
  MODEL.inspect(model, inspection);
  // The further checks need the right structure, but cope with numbers and names that were just refused.
  if (inspection.wellFormed) {
    for (const check of CHECKS) check(model as Model, findings);
    await checkFormulas(findings);
  }
  return findings.all;
}

function checkPotts({ potts = {}, dim }: Model, findings: Findings): void {
  checkSweep(potts, dim, new Report(findings, ['potts']));
}

function checkEnergies(model: Model, findings: Findings): void {
  const { energies = [] } = model;
  for (const i of repeats(energies.map(({ energy }) => energy))) {
    findings.error(['energies', i], `the ${energies[i].energy} energy is given twice; merge the two`);
  }
  energies.forEach((spec, i) => energyOf(spec).check?.(spec, model, new Report(findings, ['energies', i])));
}

function checkInitializers(model: Model, findings: Findings): void {
  model.initializers?.forEach((spec, i) => {
    initializerOf(spec).check?.(spec, model, new Report(findings, ['initializers', i]));
  });
}

async function checkFormulas(findings: Findings): Promise<void> {
  for (const { text, variables, path } of findings.formulas) {
    if (findings.isFull) return;
    try {
      await parseExpression(text, variables);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const cause =
        error instanceof UnknownNameError ? unknownName(error.kind, error.unknown, error.known) : error.message;
      findings.error(path, `in the formula "${excerpt(text)}": ${cause}`);
    }
  }
}

/** The errors that the solvers find in a model that has others, so that all come at once. */
export function furtherErrors(model: unknown): Diagnostic[] {
  const findings = new Findings();
  const inspection = new Inspection(findings, declaredTypes(model));
  MODEL.inspect(model, inspection);
  const refused = findings.all.filter(isError).map(({ path = [] }) => path);
  if (!inspection.wellFormed || refused.some(([key]) => key === 'dim')) return [];
  const places = new Set(refused.map((path) => JSON.stringify(path)));
  // The ids of the types may be among the errors, and the names are enough.
  const found = solverDiagnostics({
    ...(refused.reduce(withLawfulNumber, model) as Model),
    cellTypes: declaredTypes(model),
  });
  return found.filter((diagnostic) => isError(diagnostic) && !places.has(JSON.stringify(diagnostic.path)));
}

/** A copy with 1, which every setting of a solver takes, in place of the number at a path. */
function withLawfulNumber(part: unknown, [key, ...rest]: ModelPath): unknown {
  if (typeof part === 'number') return 1;
  if (key === undefined || typeof part !== 'object' || part === null || tableBehind(part)) return part;
  const lawful = withLawfulNumber((part as Record<string, unknown>)[key], rest);
  return Array.isArray(part) ? part.with(Number(key), lawful) : { ...part, [key]: lawful };
}
