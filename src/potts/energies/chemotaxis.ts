import { entryFor, type CellTypes } from '../../model/cell-types.js';
import type { ChemotaxisFormula, ChemotaxisResponse, ChemotaxisSpec } from '../../model/energies.js';
import { unknownName } from '../../model/names.js';
import type { FieldResponse } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';
import { tableByType } from './by-type.js';
import type { Copy, Energy, EnergyContext } from './energy.js';
import { inlineChemotaxis, type Attractant } from './inline/chemotaxis.js';
import { inOneCluster } from './pairs.js';
import { sumOf } from './sum.js';

/** What CompuCell3D divides by in place of 0: the precision of a 32-bit float. */
const SMALLEST_SCALE = 2 ** -23;

/** Each formula without its λ, from the concentrations at the source and the target and its constant k. */
const FORMULAS: Readonly<Record<ChemotaxisFormula, (s: number, t: number, k: number) => number>> = {
  SimpleChemotaxisFormula: (s, t) => s - t,
  SaturationChemotaxisFormula: (s, t, k) => s / (k + s) - t / (k + t),
  SaturationLinearChemotaxisFormula: (s, t, k) => s / (k * s + 1) - t / (k * t + 1),
  COMLogScaledChemotaxisFormula: (s, t, k) => (s - t) / (k || SMALLEST_SCALE),
  SaturationDifferenceChemotaxisFormula: (s, t, k) => (s - t) / (k + s - t),
  PowerChemotaxisFormula: (s, t, k) => (s - t) ** k,
  Log10DivisionFormula: (s, t) => Math.log10((1 + s) / (1 + t)),
  LogNatDivisionFormula: (s, t) => Math.log((1 + s) / (1 + t)),
  Log10DifferenceFormula: (s, t) => Math.log10(Math.max(0, s - t)),
  LogNatDifferenceFormula: (s, t) => Math.log(Math.max(0, s - t)),
};

/** A responding cell adds λ(g(source) − g(target)) for each field. It is work done, so it has no total. */
export function chemotaxis(spec: ChemotaxisSpec, { tissue, surroundings: { fields } }: EnergyContext): Energy {
  const { algorithm = 'merks' } = spec;
  const attractants = spec.fields.map(({ name, byType }): Attractant => {
    const field = fields.get(name);
    if (!field) throw new RangeError(unknownName('field', name, [...fields.keys()]));
    const responses = tableByType(tissue.cellTypes, (type) => {
      const response = entryFor(byType, type);
      return response?.lambda ? settleResponse(name, response, tissue.cellTypes) : null;
    });
    return { field, byType: responses };
  });
  return {
    change: sumOf(attractants.map((attractant) => fieldChange(tissue, attractant, algorithm))),
    inline: inlineChemotaxis(tissue, attractants, algorithm),
  };
}

/** A response with its defaults filled in and its types as ids. */
export function settleResponse(field: string, response: ChemotaxisResponse, cellTypes: CellTypes): FieldResponse {
  const { lambda, formula = 'SimpleChemotaxisFormula', towards = [], notWithinCluster = false } = response;
  const { coefficient = formula === 'PowerChemotaxisFormula' ? 1 : 0 } = response;
  return {
    field,
    lambda,
    formula,
    coefficient,
    towards: towards.map((name) => cellTypes.idOf(name)),
    notWithinCluster,
  };
}

export function ownResponse({ settings: { chemotaxis } }: Cell, field: string): FieldResponse | null {
  for (let i = 0; i < chemotaxis.length; i++) if (chemotaxis[i].field === field) return chemotaxis[i];
  return null;
}

function fieldChange(
  { centres }: Tissue,
  { field, byType }: Attractant,
  algorithm: ChemotaxisSpec['algorithm'],
): (copy: Copy) => number {
  const responseOf = (cell: Cell, partner: Cell | null): FieldResponse | null =>
    applying(ownResponse(cell, field.name), cell, partner) ?? applying(byType[cell.typeId], cell, partner);

  const work = (cell: Cell, { lambda, formula, coefficient }: FieldResponse, { source, target }: Copy): number => {
    if (lambda === 0) return 0;
    const { values } = field;
    const atCentre = formula === 'COMLogScaledChemotaxisFormula' ? values[centres.siteOf(cell, Math.floor)] : 0;
    return lambda * FORMULAS[formula](values[source], values[target], coefficient + atCentre);
  };

  return (copy) => {
    const { gainer, loser } = copy;
    let change = 0;
    const advance = gainer && responseOf(gainer, loser);
    if (advance) change += work(gainer, advance, copy);
    if (algorithm === 'regular' || (algorithm === 'merks' && advance)) return change;
    const retreat = loser && responseOf(loser, gainer);
    return retreat ? change + work(loser, retreat, copy) : change;
  };
}

/** The response, if it holds at the interface with this partner. */
function applying(response: FieldResponse | null, cell: Cell, partner: Cell | null): FieldResponse | null {
  if (response === null || (response.notWithinCluster && inOneCluster(cell, partner))) return null;
  const { towards } = response;
  const type = partner === null ? 0 : partner.typeId;
  for (let i = 0; i < towards.length; i++) if (towards[i] === type) return response;
  return towards.length === 0 ? response : null;
}
