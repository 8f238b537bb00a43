import type { Field } from '../../lattice/field.js';
import { FLOAT_ARRAYS, precisionOf, type Precision } from '../../lattice/precision.js';
import { entryFor, type CellTypes } from '../../model/cell-types.js';
import { finite } from '../../model/checks.js';
import { scalarFieldNames } from '../../model/fields.js';
import type { Report } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { shown } from '../../model/words.js';
import { choose, f64, float, get, i32, int, op, set, type Code } from '../../numerics/wasm/instructions.js';
import { cellTypes, choice, name, present, real } from '../../settings/scalars.js';
import { readBy, type ValueOf, type ValuesOf } from '../../settings/setting.js';
import { attribute, child, each, eachType, group, orNone, requiredAttribute } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { InlineTerm } from '../compiled/parts.js';
import { entry } from '../compiled/table-access.js';
import type { Tables } from '../compiled/tables.js';
import type { Copy } from '../copy.js';
import { guardAttributes } from '../guard-attributes.js';
import type { Tissue } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';
import { inOneCluster } from './shared/pairs.js';
import { sumOf } from './shared/sum.js';

/** What CompuCell3D divides by in place of 0: the precision of a 32-bit float. */
const SMALLEST_SCALE = 2 ** -23;

/** Each formula without its λ, from the concentrations at the source and the target and its constant k. */
const FORMULAS = {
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
} satisfies Record<string, (s: number, t: number, k: number) => number>;

export type ChemotaxisFormula = keyof typeof FORMULAS;
const CHEMOTAXIS_FORMULAS = Object.keys(FORMULAS) as ChemotaxisFormula[];

/** The formula that each coefficient selects when none is named. Of several, the earliest here wins. */
const FORMULA_BY_COEFFICIENT: Readonly<Record<string, ChemotaxisFormula>> = {
  LogScaledCoef: 'COMLogScaledChemotaxisFormula',
  PowerCoef: 'PowerChemotaxisFormula',
  SaturationLinearCoef: 'SaturationLinearChemotaxisFormula',
  SaturationCoef: 'SaturationChemotaxisFormula',
};
const COEFFICIENTS = Object.keys(FORMULA_BY_COEFFICIENT);
const NAMED_FORMULA = attribute('FormulaName', choice('chemotaxis formula', CHEMOTAXIS_FORMULAS));

const RESPONSE = group({
  /** Positive to climb the gradient. */
  lambda: attribute('Lambda', real, 0),
  /** Default `'SimpleChemotaxisFormula'`. */
  formula: readBy(NAMED_FORMULA, (entry, reading) => {
    const coefficient = entry.attribute(...COEFFICIENTS);
    return NAMED_FORMULA.read(entry, reading) ?? (coefficient && FORMULA_BY_COEFFICIENT[coefficient.key]);
  }),
  /** The formula's one constant: its saturation, its log scale or its power. */
  coefficient: attribute(COEFFICIENTS, real),
  /** Respond only at an interface with these types. Default: with any. */
  towards: orNone(attribute(['ChemotactTowards', 'ChemotactAtInterfaceWith'], cellTypes)),
  /** Do not respond at an interface within the cell's own cluster. */
  notWithinCluster: attribute('DisallowChemotaxisBetweenCompartments', present),
});

type ChemotaxisResponse = ValueOf<typeof RESPONSE>;

const SETTINGS = {
  /** Default `'merks'`. */
  algorithm: child(
    'Algorithm',
    choice('algorithm', { Merks: 'merks', Regular: 'regular', Reciprocated: 'reciprocated' }),
  ),
  fields: each(
    'ChemicalField',
    group({ name: requiredAttribute('Name', name), byType: eachType('ChemotaxisByType', RESPONSE, { by: 'Type' }) }),
    { max: LIMITS.fields },
  ),
};

/** A responding cell adds λ(g(source) − g(target)) for each field. It is work done, so it has no total. */
export interface ChemotaxisSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Chemotaxis';
}

/** How a cell responds to one field. */
interface FieldResponse {
  field: string;
  lambda: number;
  formula: ChemotaxisFormula;
  coefficient: number;
  /** The ids of the types at whose interface it responds; empty for all. */
  towards: number[];
  notWithinCluster: boolean;
}

/** A cell's own response to each field that it has one for. */
const OWN = cellDatum('chemotaxis', (): FieldResponse[] => []);

function check({ fields }: ChemotaxisSpec, model: Model, report: Report): void {
  const known = scalarFieldNames(model);
  if (fields.length === 0) report.error([], 'Chemotaxis names no chemical field; add one, or remove Chemotaxis');
  fields.forEach(({ name, byType = {} }, i) => {
    if (!known.includes(name)) report.error(['fields', i, 'name'], unknownName('field', name, known));
    for (const [type, { formula = 'SimpleChemotaxisFormula', coefficient }] of Object.entries(byType)) {
      const path = ['fields', i, 'byType', type, 'coefficient'];
      if (/Saturation|LogScaled|Power/.test(formula)) {
        if (coefficient === undefined) report.error(path, `${formula} has a constant; give its \`coefficient\``);
      } else if (coefficient !== undefined) {
        report.warn(path, `\`coefficient\` has no effect in ${formula}; remove it, or name another formula`);
      }
    }
  });
}

function create(spec: ChemotaxisSpec, { tissue, surroundings: { fields } }: EnergyContext): Energy {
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
function settleResponse(field: string, response: ChemotaxisResponse, cellTypes: CellTypes): FieldResponse {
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

function ownResponse(cell: Cell, field: string): FieldResponse | null {
  const own = OWN.of(cell);
  for (let i = 0; i < own.length; i++) if (own[i].field === field) return own[i];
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

/** A field, and the response of each type to it. */
interface Attractant {
  readonly field: Field;
  readonly byType: readonly (FieldResponse | null)[];
}

type Algorithm = NonNullable<ChemotaxisSpec['algorithm']>;

/** The formulas that are g(c) = c / (p + q c), with their p and q. */
const QUOTIENTS: Partial<Record<ChemotaxisFormula, (k: number) => [p: number, q: number]>> = {
  SimpleChemotaxisFormula: () => [1, 0],
  SaturationChemotaxisFormula: (k) => [k, 1],
  SaturationLinearChemotaxisFormula: (k) => [1, k],
};

/** Chemotaxis for the kernel, for the three usual formulas, while the response depends on the two types alone. */
function inlineChemotaxis(tissue: Tissue, attractants: Attractant[], algorithm: Algorithm): InlineTerm | undefined {
  const responses = attractants.flatMap(({ byType }) => byType.filter((response) => response !== null));
  const mediumResponds = attractants.some(({ byType }) => byType[0] !== null);
  if (mediumResponds || responses.some(({ formula }) => !QUOTIENTS[formula])) return undefined;
  const mindsClusters = responses.some(({ notWithinCluster }) => notWithinCluster);
  const precisions = attractants.map(({ field }) => precisionOf(field.values));
  let addresses = new Int32Array(attractants.length);
  return {
    locals: { meeting: 'i32' },
    code(tables) {
      addresses = tables.copy(addresses);
      const terms = attractants.flatMap(({ byType }, i) =>
        fieldCode(byType, precisions[i], entry(addresses, int(i)), algorithm, tables),
      );
      return [set('term', float(0)), ...terms];
    },
    footprint: () =>
      attractants.flatMap((_, i) =>
        ['source', 'target'].map((site) => op('i32.load', addressIn(entry(addresses, int(i)), precisions[i], site))),
      ),
    prepare() {
      // A solver may have swapped a field's array.
      addresses.set(attractants.map(({ field }) => field.values.byteOffset));
      const copiesChangeFields = tissue.copied.all.length > 0;
      if (copiesChangeFields || (mindsClusters && tissue.census.hasCompartments)) return false;
      return tissue.cells.every((cell) => OWN.of(cell).length === 0);
    },
  };
}

function addressIn(values: Code, precision: Precision, site: string): Code {
  return i32.add(values, i32.mul(get(site), int(FLOAT_ARRAYS[precision].BYTES_PER_ELEMENT)));
}

function fieldCode(
  byType: Attractant['byType'],
  precision: Precision,
  values: Code,
  algorithm: Algorithm,
  tables: Tables,
): Code[] {
  // A meeting is a cell's type with its partner's.
  const byMeeting = byType.flatMap((response) =>
    byType.map((_, partner) =>
      response?.towards.length === 0 || response?.towards.includes(partner) ? response : null,
    ),
  );
  const column = (valueOf: (response: FieldResponse) => number, otherwise: number): Code => {
    const table = Float64Array.from(byMeeting, (response) => (response ? valueOf(response) : otherwise));
    return table.every((value) => value === otherwise) ? float(otherwise) : entry(tables.copy(table), get('meeting'));
  };
  const lambda = column((response) => response.lambda, 0);
  const [p, q] = [1, 0].map((plain, i) =>
    column(({ formula, coefficient }) => QUOTIENTS[formula]!(coefficient)[i], plain),
  );
  const g = (site: string): Code => {
    const address = addressIn(values, precision, site);
    const c = precision === 'double' ? op('f64.load', address) : op('f64.promote_f32', op('f32.load', address));
    return p === float(1) && q === float(0) ? c : op('f64.div', c, f64.add(p, f64.mul(q, c)));
  };
  const addWork = set('term', f64.add(get('term'), f64.mul(lambda, f64.sub(g('source'), g('target')))));

  const meeting = (cell: string, partner: string): Code =>
    i32.add(i32.mul(get(cell), int(byType.length)), get(partner));
  const [advance, retreat] = [meeting('gainerType', 'loserType'), meeting('loserType', 'gainerType')];
  const responds = tables.copy(Uint8Array.from(byMeeting, (response) => Number(response !== null)));
  const meetings = {
    regular: [advance],
    reciprocated: [advance, retreat],
    merks: [choose(entry(responds, advance), advance, retreat)],
  };
  return meetings[algorithm].flatMap((which) => [set('meeting', which), addWork]);
}

/** Chemotaxis for single cells. */
export class ChemotaxisPlugin extends Plugin<ChemotaxisSpec> {
  /** The cell's record for a field. A new one has lambda 0, the plain formula and no list of types. */
  addChemotaxisData(cell: Cell, field: string): ChemotaxisData {
    return this.getChemotaxisData(cell, field) ?? this.addRecord(cell, field);
  }

  /** The cell's record for a field, or `null` if it has none. */
  getChemotaxisData(cell: Cell, field: string): ChemotaxisData | null {
    const fault = this.whyUnlisted(field);
    if (fault) throw new RangeError(fault);
    return this.getRecord(cell, field);
  }

  /** @internal */
  whyUnlisted(field: string): string | undefined {
    const listed = this.host.spec().fields.map(({ name }) => name);
    if (listed.includes(field)) return undefined;
    return `the Chemotaxis plugin lists ${listed.join(', ')} but not ${field}; add <ChemicalField Name="${field}"/> to it`;
  }

  /**
   * For any name, as Python's scripts may ask.
   * @internal
   */
  getRecord(cell: Cell, field: string): ChemotaxisData | null {
    const response = ownResponse(this.host.tissue.checkedCell(cell), field);
    return response && new ChemotaxisData(response, this.host.tissue);
  }

  /** @internal */
  addRecord(cell: Cell, field: string): ChemotaxisData {
    const { cellTypes } = this.host.tissue;
    if (!this.getRecord(cell, field)) OWN.of(cell).push(settleResponse(field, { lambda: 0 }, cellTypes));
    return this.getRecord(cell, field)!;
  }

  /** The fields for which the cell has a record. */
  getFieldNamesWithChemotaxisData(cell: Cell): string[] {
    return OWN.of(this.host.tissue.checkedCell(cell)).map(({ field }) => field);
  }
}

/** One cell's own response to one field. It is tried before that of the cell's type. */
export class ChemotaxisData {
  readonly #response: FieldResponse;
  readonly #tissue: Tissue;

  /** @internal */
  constructor(response: FieldResponse, tissue: Tissue) {
    this.#response = response;
    this.#tissue = tissue;
  }

  /** The name of the formula in use. */
  get formulaName(): ChemotaxisFormula {
    return this.#response.formula;
  }

  /** The formula's one constant: its saturation, its log scale or its power. */
  get saturationCoef(): number {
    return this.#response.coefficient;
  }

  set saturationCoef(coefficient: number) {
    this.#response.coefficient = finite('a chemotaxis coefficient', coefficient);
  }

  /** The strength of the response. */
  getLambda(): number {
    return this.#response.lambda;
  }

  /** Positive climbs the gradient. */
  setLambda(lambda: number): void {
    this.#response.lambda = finite('a chemotaxis lambda', lambda);
  }

  /** Responds to c / (k + c). */
  setSaturationCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'SaturationChemotaxisFormula';
  }

  /** Responds to c / (k c + 1). */
  setSaturationLinearCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'SaturationLinearChemotaxisFormula';
  }

  /** Responds to c / (k + c₀), where c₀ is the value at the cell's centre. */
  setLogScaledCoef(k: number): void {
    this.saturationCoef = k;
    this.#response.formula = 'COMLogScaledChemotaxisFormula';
  }

  /** Picks any formula, and keeps the constant. The power formula starts from 1 if there is none. */
  setChemotaxisFormulaByName(name: ChemotaxisFormula): void {
    if (!CHEMOTAXIS_FORMULAS.includes(name)) {
      throw new RangeError(unknownName('chemotaxis formula', String(name), CHEMOTAXIS_FORMULAS));
    }
    this.#response.formula = name;
    if (name === 'PowerChemotaxisFormula') this.#response.coefficient ||= 1;
  }

  /** The ids of the types at whose interface the cell responds; empty for all. */
  getChemotactTowardsVectorTypes(): number[] {
    return [...this.#response.towards];
  }

  /** Responds only at an interface with the types of these ids. */
  assignChemotactTowardsVectorTypes(types: readonly number[]): void {
    if (!Array.isArray(types)) throw new TypeError(`${shown(types)} is not a list; give type ids, as in [0, 2]`);
    this.#response.towards = types.map((type) => this.#tissue.checkedType(type));
  }

  /** The same with names, as in `'Medium,Tumour'`. */
  initializeChemotactTowardsVectorTypes(names: string): void {
    this.#response.towards = typeIds(String(names), this.#tissue.cellTypes);
  }

  /** The same as {@link initializeChemotactTowardsVectorTypes}. */
  setChemotactTowards(names: string): void {
    this.initializeChemotactTowardsVectorTypes(names);
  }
}

guardAttributes(ChemotaxisData.prototype, 'chemotaxis record');

function typeIds(names: string, cellTypes: CellTypes): number[] {
  return names.split(',').flatMap((name) => (name.trim() === '' ? [] : cellTypes.idOf(name.trim())));
}

declare module './kind.js' {
  interface Plugins {
    /** Gives single cells their own response to a field. */
    readonly chemotaxisPlugin: ChemotaxisPlugin | null;
  }
}

export const chemotaxis: EnergyKind<ChemotaxisSpec> = {
  name: 'Chemotaxis',
  settings: SETTINGS,
  // Older models name each field's solver, which the field's name settles anyway.
  otherTags: (plugin) => plugin.all('ChemicalField').forEach((field) => field.attribute('Source')),
  check,
  plugin: { name: 'chemotaxisPlugin', Class: ChemotaxisPlugin },
  create,
};
