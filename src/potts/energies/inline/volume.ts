import { f64, float, get, set, type Code } from '../../../numerics/wasm/instructions.js';
import { read } from '../../compiled/cell-records.js';
import type { InlineTerm } from '../../compiled/parts.js';

/** Volume for the kernel, with the targets and lambdas in the cell records. */
export const INLINE_VOLUME: InlineTerm = {
  code: () => [set('term', f64.add(grow(get('gainer'), 1), grow(get('loser'), -1)))],
};

function grow(cell: Code, step: number): Code {
  const excess = f64.sub(read(cell, 'volume'), read(cell, 'targetVolume'));
  return f64.mul(f64.mul(read(cell, 'lambdaVolume'), float(step)), f64.add(float(step), f64.mul(float(2), excess)));
}
