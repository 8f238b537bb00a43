import type { Field } from '../../lattice/field.js';
import { entryFor, type CellTypes } from '../../model/cell-types.js';
import { finite } from '../../model/checks.js';
import { scalarFieldNames } from '../../model/fields.js';
import type { Report } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { shown } from '../../model/words.js';
import { cellTypes, choice, name, present, real } from '../../settings/scalars.js';
import { readBy, type ValueOf, type ValuesOf } from '../../settings/setting.js';
import { attribute, child, each, eachType, group, orNone, requiredAttribute } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { guardAttributes } from '../guard-attributes.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import type { Move, Owner } from '../move.js';
import {
  add,
  apply,
  assume,
  choose,
  differ,
  div,
  equal,
  floor,
  less,
  max,
  mul,
  sub,
  sum,
  Variable,
  when,
  type GrowingTable,
  type Value,
} from '../staged/index.js';
import type { Tissue } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { tableByType } from './shared/by-type.js';

/** What CompuCell3D divides by in place of 0: the precision of a 32-bit float. */
const SMALLEST_SCALE = 2 ** -23;

/** Each formula without its λ, from the concentrations at the source and the target and its constant k. */
const FORMULAS = {
  SimpleChemotaxisFormula: (s, t) => sub(s, t),
  SaturationChemotaxisFormula: (s, t, k) => sub(div(s, add(k, s)), div(t, add(k, t))),
  SaturationLinearChemotaxisFormula: (s, t, k) => sub(div(s, add(mul(k, s), 1)), div(t, add(mul(k, t), 1))),
  COMLogScaledChemotaxisFormula: (s, t, k) => div(sub(s, t), choose(equal(k, 0), SMALLEST_SCALE, k)),
  SaturationDifferenceChemotaxisFormula: (s, t, k) => div(sub(s, t), sub(add(k, s), t)),
  PowerChemotaxisFormula: (s, t, k) => apply('power', sub(s, t), k),
  Log10DivisionFormula: (s, t) => apply('log10', div(add(1, s), add(1, t))),
  LogNatDivisionFormula: (s, t) => apply('ln', div(add(1, s), add(1, t))),
  Log10DifferenceFormula: (s, t) => apply('log10', max(sub(s, t), 0)),
  LogNatDifferenceFormula: (s, t) => apply('ln', max(sub(s, t), 0)),
} satisfies Record<string, (s: Value, t: Value, k: Value) => Value>;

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
  /** The fields that cells follow, each with the response of each type. */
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

function create(spec: ChemotaxisSpec, { tissue, memory, surroundings: { fields } }: EnergyContext): Energy {
  const { algorithm = 'merks' } = spec;
  const responsesTo = ({ name, byType }: ChemotaxisSpec['fields'][number]): (FieldResponse | null)[] =>
    tableByType(tissue.cellTypes, (type) => {
      const response = entryFor(byType, type);
      return response?.lambda ? settleResponse(name, response, tissue.cellTypes) : null;
    });
  const attractants = spec.fields.map((entry) => {
    const field = fields.get(entry.name);
    if (!field) throw new RangeError(unknownName('field', entry.name, [...fields.keys()]));
    return new Attractant(field, responsesTo(entry), memory);
  });
  const take = (steered: ChemotaxisSpec): void =>
    steered.fields.forEach((entry, i) => (attractants[i].byType = responsesTo(entry)));

  const changeFor = (attractant: Attractant, move: Move): Value => {
    const { gainer, loser } = move;
    const advance = attractant.responseOf(gainer, loser);
    if (algorithm === 'regular') return attractant.work(gainer.slot, advance, move);
    const retreat = attractant.responseOf(loser, gainer);
    if (algorithm === 'merks') {
      return attractant.work(choose(advance, gainer.slot, loser.slot), choose(advance, advance, retreat), move);
    }
    return add(attractant.work(gainer.slot, advance, move), attractant.work(loser.slot, retreat, move));
  };
  return {
    tuning: { settings: ['fields'], take },
    beforeSweep: () => attractants.forEach((attractant) => attractant.tabulate()),
    staged: {
      change: (move) => sum(attractants.map((attractant) => changeFor(attractant, move))),
      footprint: (site) => attractants.map(({ valueAt }) => valueAt(site)),
      // A fluctuation compensator moves the fields with each copy.
      readsListeners: () => tissue.copied.all.length > 0,
    },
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

const [LAMBDA, COEFFICIENT, FORMULA] = [0, 1, 2];
/** Where a response holds, for each type of partner. */
const [NOWHERE, BETWEEN_CLUSTERS, EVERYWHERE] = [0, 1, 2];

/** A field, and the responses to it. Row 0 of their tables is none; then come those of the types, and those of single cells. */
class Attractant {
  readonly valueAt: (site: Value) => Value;
  private readonly numbers: GrowingTable<Float64Array>;
  private readonly holds: GrowingTable<Uint8Array>;
  private readonly ownRows: GrowingTable<Int32Array>;
  /** The formulas that any response has had, for which alone the kernel has code. */
  private readonly formulas = new Set<ChemotaxisFormula>();
  private hasOwn = false;

  constructor(
    private readonly field: Field,
    public byType: readonly (FieldResponse | null)[],
    private readonly memory: SweepMemory,
  ) {
    const { tables } = memory;
    this.valueAt = memory.field(field);
    this.numbers = tables.growing(Float64Array, 3);
    this.holds = tables.growing(Uint8Array, byType.length);
    this.ownRows = tables.growing(Int32Array, 1);
    this.tabulate();
  }

  tabulate(): void {
    const { tissue, records } = this.memory;
    const ownRows = this.ownRows.reserve(tissue.slots.length);
    const responses = [null, ...this.byType];
    for (const cell of tissue.cells) {
      const own = ownResponse(cell, this.field.name);
      ownRows[cell.slot] = own ? responses.push(own) - 1 : 0;
      this.hasOwn ||= own !== null;
    }
    const [numbers, holds] = [this.numbers.reserve(responses.length), this.holds.reserve(responses.length)];
    const { width } = this.holds;
    responses.forEach((response, row) => {
      if (!response) return;
      const { lambda, coefficient, formula, towards, notWithinCluster } = response;
      numbers[3 * row + LAMBDA] = lambda;
      numbers[3 * row + COEFFICIENT] = coefficient;
      numbers[3 * row + FORMULA] = CHEMOTAXIS_FORMULAS.indexOf(formula);
      const where = notWithinCluster ? BETWEEN_CLUSTERS : EVERYWHERE;
      for (let type = 0; type < width; type++)
        holds[row * width + type] = towards.length === 0 || towards.includes(type) ? where : NOWHERE;
      this.formulas.add(formula);
    });
    if (this.formulas.has('COMLogScaledChemotaxisFormula')) records.need('centres');
  }

  /** The row of the response that holds at a cell's interface with a partner. The cell's own is tried first. */
  responseOf(cell: Owner, partner: Owner): Value {
    const ifItHolds = (row: Value, otherwise: Value): Value =>
      choose(less(this.memory.inOneCluster(cell.slot, partner.slot), this.holds.at(row, partner.type)), row, otherwise);
    const hasMedium = assume(() => this.byType[0] !== null);
    const ofType = ifItHolds(hasMedium ? choose(cell.slot, add(cell.type, 1), 0) : add(cell.type, 1), 0);
    return assume(() => this.hasOwn) ? ifItHolds(this.ownRows.at(cell.slot), ofType) : ofType;
  }

  work(slot: Value, row: Value, { source, target }: Move): Value {
    const {
      valueAt,
      numbers,
      formulas,
      memory: { records, tissue },
    } = this;
    const lambda = numbers.at(row, LAMBDA);
    const workBy = (formula: ChemotaxisFormula): Value => {
      const isScaled = formula === 'COMLogScaledChemotaxisFormula';
      const atCentre = isScaled ? valueAt(tissue.space.siteAt(records.centreOf(slot), floor)) : 0;
      return mul(
        lambda,
        FORMULAS[formula](valueAt(source), valueAt(target), add(numbers.at(row, COEFFICIENT), atCentre)),
      );
    };
    if (assume(() => formulas.size) === 1 && formulas.has('SimpleChemotaxisFormula')) {
      return choose(differ(lambda, 0), workBy('SimpleChemotaxisFormula'), 0);
    }
    const total = new Variable('real');
    when(differ(lambda, 0), () =>
      formulas.forEach((formula) =>
        when(equal(numbers.at(row, FORMULA), CHEMOTAXIS_FORMULAS.indexOf(formula)), () => total.set(workBy(formula))),
      ),
    );
    return total.value;
  }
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
    const fix = this.host.inOwnForm(`add \`{ name: '${field}' }\` to its \`fields\``);
    return `the Chemotaxis plugin lists ${listed.join(', ')} but not ${field}; ${fix}`;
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
