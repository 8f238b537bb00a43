import type { Field } from '../../lattice/field.js';
import type { Grid } from '../../lattice/grid.js';
import { NEGLIGIBLE } from '../../lattice/precision.js';
import type { Reaction } from '../explicit/update.js';
import { Frame } from '../explicit/wasm/code/frame.js';
import { IMPORTS, importsOf, reacted } from '../explicit/wasm/code/reaction.js';
import { Vector } from '../explicit/wasm/code/vector.js';
import { Parameters } from '../explicit/wasm/parameters.js';
import { reactionShape, sourcesShape } from '../explicit/wasm/shape-of.js';
import type { Shape, Slot, SourcesShape, UpdateShape } from '../explicit/wasm/shape.js';
import { assemble, link } from '../wasm/assemble.js';
import {
  doubles,
  f64x2,
  func,
  get,
  i32,
  increase,
  int,
  load,
  loopWhile,
  op,
  pairwise,
  set,
  store,
  v128,
  VECTOR_BYTES,
  type Code,
} from '../wasm/instructions.js';
import { Lanes } from '../wasm/lanes.js';
import { Statements } from '../wasm/statements.js';
import { MARGIN, stepsOf, type Balance, type BalanceBackend } from './balance.js';

const LANES = new Lanes('double');

/** A balance with its numbers and arrays taken out into slots. */
interface BalanceShape extends Record<'values' | 'own' | 'gain' | 'rates', Slot> {
  readonly toward: readonly Slot[];
  readonly multiplier: UpdateShape['reaction'];
  readonly independent: UpdateShape['reaction'];
  readonly sources: SourcesShape;
  readonly codes: Shape['codes'];
}

interface Exports {
  measure(parameters: number, layer: number): number;
  advance(values: number, rates: number, end: number, time: number): number;
}

/** Generated for the lattice's size and the field's terms, with the explicit kernels' code for formulas and tables. */
export const wasmKernel: BalanceBackend = async (balance, domain) => {
  const { grid, arena } = domain;
  const { field, rates } = balance;
  const parameters = new Parameters(domain, 'double');
  const shape = shapeOf(balance, parameters);
  const imports = [shape.multiplier, shape.independent].flatMap((reaction) =>
    reaction ? importsOf(reaction.term) : [],
  );
  const text = [...new Set(imports), measureFunction(shape, grid), ADVANCE].join('\n');
  const kernel = link<Exports>(await assemble(text), arena.memory, IMPORTS);
  const block = parameters.allocate(arena);
  return {
    measure() {
      parameters.point(block);
      parameters.refresh(block);
      let fastest = 0;
      for (let layer = 0; layer < grid.counts[2]; layer++) {
        fastest = Math.max(fastest, kernel.measure(block.byteOffset, layer));
      }
      return fastest;
    },
    advance: (time) =>
      kernel.advance(field.values.byteOffset, rates.byteOffset, rates.byteOffset + rates.byteLength, time),
    dispose: () => arena.release(block),
  };
};

function shapeOf({ field, exchange, sources = {}, rates, ...terms }: Balance, parameters: Parameters): BalanceShape {
  const slots = new Map<Field, Slot>();
  const valuesOf = (read: Field): Slot => {
    if (!slots.has(read)) slots.set(read, parameters.array(read));
    return slots.get(read)!;
  };
  const formula = (term?: Reaction): UpdateShape['reaction'] => term && reactionShape(term, valuesOf, parameters);
  return {
    values: valuesOf(field),
    own: parameters.fixedArray(exchange.own),
    toward: exchange.toward.map((weights) => parameters.fixedArray(weights)),
    gain: parameters.fixedArray(exchange.gain),
    rates: parameters.fixedArray(rates),
    multiplier: formula(terms.multiplier),
    independent: formula(terms.independent),
    sources: sourcesShape(sources, parameters),
    codes: parameters.codes,
  };
}

/** For one layer. A row of odd length ends in half a vector. */
function measureFunction(shape: BalanceShape, grid: Grid): Code {
  const [columns, rows] = grid.counts;
  const looped = columns - (columns % LANES.count);
  const frame = new Frame(grid, LANES);
  const [whole, half] = [LANES.count, 1].map((length) => {
    const vector = new Vector(frame, new Statements('value'), { columns: 0, rows: 0, examples: [] }, shape.codes);
    writeRates(vector, shape, length);
    return vector.statements;
  });
  return func(
    {
      name: 'measure',
      exported: true,
      parameters: { parameters: 'i32', layer: 'i32' },
      result: 'f64',
      locals: {
        parity: 'i32',
        row: 'i32',
        column: 'i32',
        fastest: 'v128',
        ...whole.locals,
        ...half.locals,
        ...frame.locals,
      },
    },
    ...frame.setUp.lines,
    loopWhile(
      i32.ne(get('row'), int(rows)),
      set('column', int(0)),
      loopWhile(
        i32.ne(get('column'), int(looped)),
        ...whole.lines,
        ...frame.advance(LANES.count),
        increase('column', LANES.count),
      ),
      ...(looped < columns ? half.lines : []),
      ...frame.advance(grid.strides[1] - looped),
      increase('row', 1),
    ),
    acrossLanes('max', get('fastest')),
  );
}

function writeRates(vector: Vector, shape: BalanceShape, length: number): void {
  const { multiplier, independent } = shape;
  const { rate, bySite, uptake } = shape.sources;
  const value = vector.read(shape.values);
  const own = vector.read(shape.own);
  const diagonal = multiplier ? vector.value(f64x2.add(own, reacted(vector, multiplier))) : own;
  const weights = shape.toward.map((slot) => vector.read(slot));
  const gains = [
    f64x2.mul(diagonal, value),
    vector.read(shape.gain),
    ...stepsOf(vector.frame.grid).map((step, face) => f64x2.mul(weights[face], vector.read(shape.values, step))),
    ...(independent ? [reacted(vector, independent)] : []),
    ...(rate ? [vector.coefficient(rate)] : []),
    ...(bySite === undefined ? [] : [vector.readPair(bySite, 'single')]),
  ];
  const taken =
    uptake && f64x2.pmin(f64x2.mul(vector.coefficient(uptake.relative), value), vector.coefficient(uptake.max));
  const gained = pairwise(f64x2.add, gains);
  vector.write(shape.rates, LANES.cut(taken ? f64x2.sub(gained, taken) : gained, length));

  const inflow = weights.length > 0 ? pairwise(f64x2.add, weights) : doubles(0);
  const speed = f64x2.add(f64x2.abs(diagonal), f64x2.mul(vector.frame.setUp.value(doubles(MARGIN)), inflow));
  vector.statements.add(set('fastest', f64x2.pmax(get('fastest'), LANES.cut(speed, length))));
}

/** Ghost sites have no rate, so one loop takes the whole array. */
const ADVANCE = func(
  {
    name: 'advance',
    exported: true,
    parameters: { values: 'i32', rates: 'i32', end: 'i32', time: 'f64' },
    result: 'f64',
    locals: { times: 'v128', least: 'v128', value: 'v128', lowest: 'v128' },
  },
  set('times', f64x2.splat(get('time'))),
  set('least', doubles(NEGLIGIBLE)),
  loopWhile(
    i32.ne(get('rates'), get('end')),
    set('value', f64x2.add(load(get('values')), f64x2.mul(get('times'), load(get('rates'))))),
    set('lowest', f64x2.pmin(get('lowest'), get('value'))),
    store(get('values'), 0, v128.andnot(get('value'), f64x2.lt(get('value'), get('least')))),
    increase('values', VECTOR_BYTES),
    increase('rates', VECTOR_BYTES),
  ),
  acrossLanes('min', get('lowest')),
);

function acrossLanes(operation: 'min' | 'max', vector: Code): Code {
  return op(`f64.${operation}`, ...[0, 1].map((lane) => op('f64x2.extract_lane', lane, vector)));
}
