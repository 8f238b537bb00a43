import type { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import { PRECISIONS, type Precision } from '../lattice/precision.js';
import { instantiate } from './wasm/assemble.js';
import {
  access,
  again,
  f64,
  float,
  func,
  get,
  i32,
  increase,
  int,
  op,
  set,
  when,
  type Code,
} from './wasm/instructions.js';
import { Lanes } from './wasm/lanes.js';

/** A field's values on the sites of one material, with the first sites that have the least and the greatest. */
export interface MaterialCensus {
  sites: number;
  total: number;
  least: number;
  greatest: number;
  leastAt: number;
  greatestAt: number;
}

/** Gives an entry for each id under `count`. `materials` has the id at each site. */
export type Census = (field: Field, materials: Uint8Array, count: number) => MaterialCensus[];

const BLANK: MaterialCensus = { sites: 0, total: 0, least: Infinity, greatest: -Infinity, leastAt: 0, greatestAt: 0 };

/** The readable reference. */
export const takeCensus: Census = ({ grid, values }, materials, count) => {
  const byId = Array.from({ length: count }, () => ({ ...BLANK }));
  for (const start of grid.rowStarts) {
    for (let site = start; site < start + grid.rowLength; site++) {
      const census = byId[materials[site]];
      const value = values[site];
      census.sites++;
      census.total += value;
      if (value < census.least) census.least = values[(census.leastAt = site)];
      if (value > census.greatest) census.greatest = values[(census.greatestAt = site)];
    }
  }
  return byId;
};

/** A record in the arena has these, as doubles. */
const MEMBERS = Object.keys(BLANK) as (keyof MaterialCensus)[];
const MEMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
const MOST_MATERIALS = 256;

/** The same for arrays in the arena. A run takes a census too seldom for JavaScript's loop ever to be optimised. */
export async function wasmCensus(arena: Arena): Promise<Census> {
  const text = PRECISIONS.map(rowsFunction).join('\n');
  const kernels = await instantiate<Record<Precision, (...operands: number[]) => void>>(text, arena);
  const records = arena.allocate(Float64Array, MOST_MATERIALS * MEMBERS.length);
  return ({ grid, values, precision }, materials, count) => {
    const [columns, rows] = grid.counts;
    for (let id = 0; id < count; id++) records.set(Object.values(BLANK), id * MEMBERS.length);
    for (let row = 0; row < grid.rowStarts.length; row += rows) {
      const arrays = [values.byteOffset, materials.byteOffset, records.byteOffset];
      kernels[precision](...arrays, grid.rowStarts[row], columns, rows, grid.strides[1] - columns);
    }
    return Array.from({ length: count }, (_, id) => {
      const census = { ...BLANK };
      MEMBERS.forEach((member, i) => (census[member] = records[id * MEMBERS.length + i]));
      return census;
    });
  };
}

/** It keeps a record in locals for as long as the material stays the same. */
function rowsFunction(precision: Precision): Code {
  const { bytes } = new Lanes(precision);
  const loaded = access(`f${8 * bytes}.load`, i32.add(get('values'), i32.mul(get('site'), int(bytes))));
  const material = access('i32.load8_u', i32.add(get('materials'), get('site')));
  const note = (member: 'least' | 'greatest', passes: typeof f64.lt): Code =>
    when(
      passes(get('value'), get(member)),
      set(member, get('value')),
      set(`${member}At`, op('f64.convert_i32_u', get('site'))),
    );
  const isInRow = i32.ne(get('site'), get('end'));
  const run = [
    set('id', material),
    set('record', i32.add(get('records'), i32.mul(get('id'), int(MEMBERS.length * MEMBER_BYTES)))),
    ...MEMBERS.map((member, i) => set(member, access('f64.load', get('record'), i * MEMBER_BYTES))),
    op(
      'loop $site',
      set('value', precision === 'single' ? op('f64.promote_f32', loaded) : loaded),
      set('sites', f64.add(get('sites'), float(1))),
      set('total', f64.add(get('total'), get('value'))),
      note('least', f64.lt),
      note('greatest', f64.gt),
      increase('site', 1),
      when(isInRow, again('site', i32.eq(material, get('id')))),
    ),
    ...MEMBERS.map((member, i) => access('f64.store', get('record'), i * MEMBER_BYTES, get(member))),
  ];
  return func(
    {
      name: precision,
      exported: true,
      parameters: {
        values: 'i32',
        materials: 'i32',
        records: 'i32',
        site: 'i32',
        columns: 'i32',
        rows: 'i32',
        gap: 'i32',
      },
      locals: {
        end: 'i32',
        id: 'i32',
        record: 'i32',
        value: 'f64',
        ...Object.fromEntries(MEMBERS.map((member) => [member, 'f64'])),
      },
    },
    op(
      'loop $row',
      set('end', i32.add(get('site'), get('columns'))),
      op('loop $run', ...run, again('run', isInRow)),
      set('site', i32.add(get('site'), get('gap'))),
      increase('rows', -1),
      again('row', get('rows')),
    ),
  );
}
