import type { Diagnostic } from './diagnostics.js';
import { Findings } from './findings.js';
import type { Model } from './model.js';
import { checkCellTypes, declaredTypes } from './validation/cell-types.js';
import { checkEnergies } from './validation/energies.js';
import { checkFormulas } from './validation/formulas.js';
import { checkInitializers } from './validation/initializers.js';
import { checkLattice } from './validation/lattice.js';
import { MODEL } from './validation/schema/model.js';
import { Inspection } from './validation/shape.js';
import { checkSolvers } from './validation/solvers.js';
import { checkUnusedSettings } from './validation/unused-settings.js';
import { checkWalls } from './validation/walls.js';

const CHECKS = [
  checkLattice,
  checkCellTypes,
  checkEnergies,
  checkInitializers,
  checkSolvers,
  checkWalls,
  checkUnusedSettings,
];

/** Everything that is wrong or doubtful in a model, each with its path. It takes any value and allocates no lattice. */
export async function validateModel(model: unknown): Promise<Diagnostic[]> {
  const findings = new Findings();
  const inspection = new Inspection(findings, declaredTypes(model));
  MODEL(model, inspection);
  // The further checks need the right structure, but cope with numbers and names that were just refused.
  if (inspection.wellFormed) {
    for (const check of CHECKS) check(model as Model, findings);
    await checkFormulas(model as Model, findings);
  }
  return findings.all;
}
