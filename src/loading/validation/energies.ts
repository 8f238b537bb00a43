import { extendedAxes } from '../../lattice/geometry.js';
import type { ModelPath } from '../../model/diagnostics.js';
import type { AdhesionFlexSpec, ChemotaxisResponse, ChemotaxisSpec } from '../../model/energies.js';
import { scalarFieldNames } from '../../model/fields.js';
import type { Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { repeats } from '../../model/repeats.js';

export function checkEnergies(model: Model, findings: Findings): void {
  const { dim, latticeType, energies = [] } = model;
  for (const i of repeats(energies.map(({ energy }) => energy))) {
    findings.error(['energies', i], `the ${energies[i].energy} energy is given twice; merge the two`);
  }
  energies.forEach((spec, i) => {
    const path = ['energies', i];
    if (spec.energy === 'Chemotaxis') checkChemotaxis(spec, scalarFieldNames(model), path, findings);
    if (spec.energy === 'AdhesionFlex') checkMolecules(spec, path, findings);
    if (spec.energy === 'Connectivity' && (latticeType === 'hexagonal' || extendedAxes(dim).length === 3)) {
      findings.error(path, 'Connectivity works only on a flat square lattice; use ConnectivityGlobal');
    }
  });
}

function checkChemotaxis({ fields }: ChemotaxisSpec, known: string[], path: ModelPath, findings: Findings): void {
  if (fields.length === 0) findings.error(path, 'Chemotaxis names no chemical field; add one, or remove Chemotaxis');
  fields.forEach(({ name, byType = {} }, i) => {
    if (!known.includes(name)) findings.error([...path, 'fields', i, 'name'], unknownName('field', name, known));
    for (const [type, response] of Object.entries(byType)) {
      checkCoefficient(response, [...path, 'fields', i, 'byType', type, 'coefficient'], findings);
    }
  });
}

function checkCoefficient(response: ChemotaxisResponse, path: ModelPath, findings: Findings): void {
  const { formula = 'SimpleChemotaxisFormula', coefficient } = response;
  const needsOne = /Saturation|LogScaled|Power/.test(formula);
  if (needsOne && coefficient === undefined)
    findings.error(path, `${formula} has a constant; give its \`coefficient\``);
  if (!needsOne && coefficient !== undefined) {
    findings.warn(path, `\`coefficient\` has no effect in ${formula}; remove it, or name another formula`);
  }
}

function checkMolecules(spec: AdhesionFlexSpec, path: ModelPath, findings: Findings): void {
  const { molecules, densities = [], bindings } = spec;
  const check = (molecule: string, ...keys: ModelPath): void => {
    if (!molecules.includes(molecule)) findings.error([...path, ...keys], unknownName('molecule', molecule, molecules));
  };
  for (const i of repeats(molecules)) {
    findings.error([...path, 'molecules', i], `the molecule "${molecules[i]}" is declared twice; remove one`);
  }
  densities.forEach(({ molecule }, i) => check(molecule, 'densities', i, 'molecule'));
  bindings.forEach((binding, i) => binding.molecules.forEach((name, j) => check(name, 'bindings', i, 'molecules', j)));
}
