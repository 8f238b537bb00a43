import {
  access,
  FLOAT_BYTES,
  func,
  get,
  i32,
  increase,
  int,
  load,
  loopWhile,
  op,
  type Code,
} from '../../wasm/instructions.js';
import { narrowed } from '../../wasm/lanes.js';
import { BATCH } from '../kernels.js';
import { DOUBLE_BYTES } from './complex.js';

const ROW = { from: 'i32', to: 'i32', count: 'i32' } as const;

/** Goes along a row in blocks of `size` values, for as long as a whole block is left. */
function inBlocks(size: number, fromBytes: number, toBytes: number, ...block: Code[]): Code {
  return loopWhile(
    i32.le_u(int(size), get('count')),
    ...block,
    increase('from', size * fromBytes),
    increase('to', size * toBytes),
    increase('count', -size),
  );
}

export function lookUpFunction(): Code {
  const one = (i: number): Code => {
    const entry = i32.add(get('table'), i32.mul(access('i32.load8_u', get('from'), i), int(DOUBLE_BYTES)));
    return access('f64.store', get('to'), i * DOUBLE_BYTES, op('f64.load', entry));
  };
  return func(
    { name: 'lookUp', exported: true, parameters: { ...ROW, table: 'i32' } },
    inBlocks(BATCH, 1, DOUBLE_BYTES, ...Array.from({ length: BATCH }, (_, i) => one(i))),
    inBlocks(1, 1, DOUBLE_BYTES, one(0)),
  );
}

export function narrowFunction(): Code {
  const two = (i: number): Code => {
    const singles = narrowed(load(get('from'), i * DOUBLE_BYTES));
    return op('v128.store64_lane', `offset=${i * FLOAT_BYTES}`, 0, get('to'), singles);
  };
  const one = op('f32.store', get('to'), op('f32.demote_f64', op('f64.load', get('from'))));
  return func(
    { name: 'narrow', exported: true, parameters: ROW },
    inBlocks(BATCH, DOUBLE_BYTES, FLOAT_BYTES, ...Array.from({ length: BATCH / 2 }, (_, pair) => two(2 * pair))),
    inBlocks(1, DOUBLE_BYTES, FLOAT_BYTES, one),
  );
}
