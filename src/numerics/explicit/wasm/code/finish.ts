import type { Grid } from '../../../../lattice/grid.js';
import { BOUNDS_LENGTH, gatherFunction } from '../../../bounds.js';
import {
  call,
  FLOAT_BYTES,
  func,
  get,
  i32,
  int,
  load,
  overVectors,
  set,
  store,
  when,
  type Code,
} from '../../../wasm/instructions.js';
import { Lanes } from '../../../wasm/lanes.js';
import { Statements } from '../../../wasm/statements.js';
import type { Shape } from '../shape.js';
import { Frame } from './frame.js';

/** Flushes the new values of `count` rows if `flushes` is not 0, and then gathers their bounds if `bounds` is not. */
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
  const passes = updates.flatMap(({ next }, update) => {
    const from = frame.address(next, lanes.bytes);
    const range = [from, i32.add(from, i32.mul(sites, int(lanes.bytes)))];
    const bounds = i32.add(get('bounds'), int(update * BOUNDS_LENGTH * FLOAT_BYTES));
    return [when(get('flushes'), call('flush', ...range)), when(get('bounds'), call('gather', ...range, bounds))];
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
    flushFunction(lanes),
    gatherFunction('gather', precision),
  ];
}

function flushFunction(lanes: Lanes): Code {
  const constants = new Statements('constant');
  const flushed = lanes.flushed(get('value'), (constant) => constants.value(constant));
  return func(
    {
      name: 'flush',
      parameters: { from: 'i32', to: 'i32' },
      locals: { at: 'i32', value: 'v128', ...constants.locals },
    },
    ...constants.lines,
    ...overVectors((offsets) =>
      offsets.flatMap((offset) => [set('value', load(get('at'), offset)), store(get('at'), offset, flushed)]),
    ),
  );
}
