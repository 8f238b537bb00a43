import type { Field } from '../../../lattice/field.js';
import type { ChemotaxisFormula, ChemotaxisSpec } from '../../../model/energies.js';
import {
  choose,
  f64,
  float,
  FLOAT_BYTES,
  get,
  i32,
  int,
  op,
  set,
  type Code,
} from '../../../numerics/wasm/instructions.js';
import type { FieldResponse } from '../../cell-settings.js';
import type { InlineTerm } from '../../compiled/parts.js';
import { entry } from '../../compiled/table-access.js';
import type { Tables } from '../../compiled/tables.js';
import type { Tissue } from '../../tissue.js';

/** A field, and the response of each type to it. */
export interface Attractant {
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
export function inlineChemotaxis(
  tissue: Tissue,
  attractants: Attractant[],
  algorithm: Algorithm,
): InlineTerm | undefined {
  const responses = attractants.flatMap(({ byType }) => byType.filter((response) => response !== null));
  const mediumResponds = attractants.some(({ byType }) => byType[0] !== null);
  if (mediumResponds || responses.some(({ formula }) => !QUOTIENTS[formula])) return undefined;
  const mindsClusters = responses.some(({ notWithinCluster }) => notWithinCluster);
  let addresses = new Int32Array(attractants.length);
  return {
    locals: { meeting: 'i32' },
    code(tables) {
      addresses = tables.copy(addresses);
      const terms = attractants.flatMap(({ byType }, i) =>
        fieldCode(byType, entry(addresses, int(i)), algorithm, tables),
      );
      return [set('term', float(0)), ...terms];
    },
    footprint: () =>
      attractants.flatMap((_, i) =>
        ['source', 'target'].map((site) => op('i32.load', addressIn(entry(addresses, int(i)), site))),
      ),
    prepare() {
      // A solver may have swapped a field's array.
      addresses.set(attractants.map(({ field }) => field.values.byteOffset));
      const copiesChangeFields = tissue.copied.all.length > 0;
      if (copiesChangeFields || (mindsClusters && tissue.census.hasCompartments)) return false;
      return tissue.cells.every(({ settings }) => settings.chemotaxis.length === 0);
    },
  };
}

function addressIn(values: Code, site: string): Code {
  return i32.add(values, i32.mul(get(site), int(FLOAT_BYTES)));
}

function fieldCode(byType: Attractant['byType'], values: Code, algorithm: Algorithm, tables: Tables): Code[] {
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
    const c = op('f64.promote_f32', op('f32.load', addressIn(values, site)));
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
