import type { Grid } from '../../../../lattice/grid.js';
import { BOUNDS_LENGTH, gatherFunction } from '../../../bounds.js';
import { call, FLOAT_BYTES, func, get, i32, int, op, type Code } from '../../../wasm/instructions.js';
import { Lanes } from '../../../wasm/lanes.js';
import type { Shape } from '../shape.js';
import { Frame } from './frame.js';

/** Gathers the bounds of the new values of `count` rows, after flushing them if `flushes` is not 0. */
export type FinishFunction = (
  parameters: number,
  parity: number,
  bounds: number,
  row: number,
  layer: number,
  count: number,
  flushes: number,
) => void;

export const FINISH = 'finish';

/** This is a pass of its own, over rows that are still in the cache, since the updates have no registers to spare. */
export function finishFunctions({ precision, updates }: Shape, grid: Grid): Code[] {
  const lanes = new Lanes(precision);
  const frame = new Frame(grid, lanes);
  const lastRow = Math.ceil(grid.rowLength / lanes.count) * lanes.count;
  const sites = i32.add(i32.mul(i32.sub(get('count'), int(1)), int(grid.strides[1])), int(lastRow));
  const passes = updates.map(({ next }, update) => {
    const from = frame.address(next, lanes.bytes);
    const range = [from, i32.add(from, i32.mul(sites, int(lanes.bytes)))];
    const bounds = i32.add(get('bounds'), int(update * BOUNDS_LENGTH * FLOAT_BYTES));
    const [flush, gather] = ['flush', 'gather'].map((name) => call(name, ...range, bounds));
    return op('if', get('flushes'), op('then', flush), op('else', gather));
  });
  const parameters = {
    parameters: 'i32',
    parity: 'i32',
    bounds: 'i32',
    row: 'i32',
    layer: 'i32',
    count: 'i32',
    flushes: 'i32',
  } as const;
  return [
    func({ name: FINISH, exported: true, parameters, locals: frame.locals }, ...frame.setUp.lines, ...passes),
    gatherFunction('flush', precision, true),
    gatherFunction('gather', precision, false),
  ];
}
