import { CHEMOTAXIS_FORMULAS, type ChemotaxisFormula } from '../../model/energies.js';
import type { ChemotaxisResponse, ChemotaxisSpec } from '../../model/energies.js';
import { byType, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

/** The formula that each coefficient selects when none is named. Of several, the earliest here wins. */
const FORMULA_BY_COEFFICIENT: Readonly<Record<string, ChemotaxisFormula>> = {
  LogScaledCoef: 'COMLogScaledChemotaxisFormula',
  PowerCoef: 'PowerChemotaxisFormula',
  SaturationLinearCoef: 'SaturationLinearChemotaxisFormula',
  SaturationCoef: 'SaturationChemotaxisFormula',
};
const FORMULA_BY_NAME = Object.fromEntries(CHEMOTAXIS_FORMULAS.map((formula) => [formula, formula]));

export function readChemotaxis(plugin: Tag): Parts<ChemotaxisSpec> {
  const algorithms = { Merks: 'merks', Regular: 'regular', Reciprocated: 'reciprocated' } as const;
  return {
    energy: 'Chemotaxis',
    algorithm: plugin.child('Algorithm')?.value.choice('algorithm', algorithms),
    fields: plugin.all('ChemicalField').map((field) => {
      // Older models name the field's solver here, which the field's name settles anyway.
      field.attribute('Source');
      return field.with({
        name: field.requiredAttribute('Name').name(),
        byType: byType(field.all('ChemotaxisByType'), 'Type', 'last', readResponse),
      });
    }),
  };
}

function readResponse(entry: Tag): Parts<ChemotaxisResponse> {
  const coefficient = entry.attribute(...Object.keys(FORMULA_BY_COEFFICIENT));
  const named = entry.attribute('FormulaName')?.choice('chemotaxis formula', FORMULA_BY_NAME);
  return {
    lambda: entry.attribute('Lambda')?.number() ?? 0,
    formula: named ?? (coefficient && FORMULA_BY_COEFFICIENT[coefficient.key]),
    coefficient: coefficient?.number(),
    towards: unlessEmpty(entry.attribute('ChemotactTowards', 'ChemotactAtInterfaceWith')?.names() ?? []),
    notWithinCluster: entry.attribute('DisallowChemotaxisBetweenCompartments')?.with(true),
  };
}
