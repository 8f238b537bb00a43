import { wrap } from '../../lattice/geometry.js';
import { ON_THE_HEAP, type Allocator } from '../workspace.js';
import type { Complex } from './complex.js';
import { Factoring, type Stage } from './factoring.js';
import { primePowers } from './factors.js';
import { BATCH, type Addition, type Step } from './kernels.js';
import { convolving, depthFirst, mirrored, passOver, range } from './passes.js';
import { runSteps } from './reference-kernels.js';
import { compress, type Entry } from './sparse.js';

/** A cyclic convolution as an array of `rows` by `columns`, whose rows are `padded` to a number that factors well. */
export interface Shape {
  readonly rows: number;
  readonly padded: Factoring;
  readonly columns: Factoring;
  /** For each position that is not padding. */
  readonly cost: number;
}

/** The steps of a cyclic convolution, which work in place on `length` positions, of which the unused start at 0. */
export interface ConvolutionPlan {
  readonly length: number;
  readonly steps: readonly Step[];
  input(index: number): number;
  output(index: number): number;
  /** The position of one more input, which is added to every output. */
  readonly constant: number;
  /** The position of one more output, the sum of all inputs. */
  readonly total: number;
}

/** On the scale of a {@link Factoring}'s cost: of clearing a position or adding it to another, and of a matrix's entry. */
const [POSITION_COST, ENTRY_COST] = [12, 40];

/** Only the part of the length with the largest primes need be padded, if any. */
export function cheapestConvolution(length: number): Shape {
  const whole = new Factoring(length);
  let best: Shape = { rows: length, padded: whole, columns: new Factoring(1), cost: whole.convolutionCost };
  let rows = 1;
  for (const { power } of primePowers(length)) {
    rows *= power;
    const columns = new Factoring(length / rows);
    for (let count = rows + 1; count < 3 * rows; count++) {
      const padded = new Factoring(count);
      const short = Math.max(0, 2 * rows - 1 - count);
      const extras = POSITION_COST * (count - rows + 3 * short) + (ENTRY_COST * short * (short + 2)) / 4;
      const cost = 2 * columns.cost + (padded.convolutionCost * count + extras) / rows;
      if (cost < best.cost) best = { rows, padded, columns, cost };
    }
  }
  return best;
}

/** For `width` convolutions that are interleaved. */
export function planConvolution(
  response: readonly Complex[],
  shape: Shape,
  width: number,
  arena: Allocator,
): ConvolutionPlan {
  const { rows, padded, columns } = shape;
  const rowLength = columns.length * width;
  const size = padded.length * rowLength;
  const [constant, total, spare] = [size, size + width, size + 2 * width];
  const rowStart = (row: number): number => padded.position(row) * rowLength;
  const [alongRows, acrossRows] = [columns.stages(width, arena), padded.stages(rowLength, arena)];
  const filters = rowFilters(response, shape, alongRows, width);

  // The padded rows have room for this many lags forwards, and the rest backwards.
  const reach = Math.min(rows - 1, Math.floor(padded.length / 2));
  const heldLag = (lag: number): number => reach - wrap(reach - lag, padded.length);
  const spectrum = new Float64Array(size * BATCH);
  for (const lag of range(padded.length).map(heldLag)) spectrum.set(filters(lag), rowStart(lag) * BATCH);
  runSteps(
    acrossRows.map((stage) => passOver(stage, [0], size, ON_THE_HEAP)),
    spectrum,
  );

  const last = acrossRows.pop()!;
  const { radix, span } = last;
  const filter = (start: number, length: number): Step[] => {
    const factors = arena.allocate(Float64Array, 2 * length);
    const pass = passOver({ ...last, butterfly: 'filter', factors }, [start], length, arena);
    const group = range(radix).map((member) => member * span);
    const firsts = [...pass.blocks].flatMap((block) => range(span).map((offset) => block + offset));
    const weights = firsts.flatMap((first) => group.map((member) => valueAt(spectrum, first + member)));
    factors.set(weights.flatMap(({ re, im }) => [re / padded.length, im / padded.length]));
    if (start > 0) return [pass];
    // Before the filter, its first group adds up to all the inputs. What that is given after it goes to all the outputs.
    const gathering = [constant, ...group].map((from): Addition => ({ from, to: total, count: width }));
    return [...gathering, pass, ...group.map((to): Addition => ({ from: constant, to, count: width }))];
  };

  // With under twice the rows, the few longest lags wrap around. What that changes is worked out term by term.
  const isWrong = (lag: number): boolean => wrap(heldLag(lag) - lag, rows) !== 0;
  const wrongRows = range(rows).filter((row) => isWrong(row) || isWrong(row - rows + 1));
  const corrections = wrongRows.flatMap((row, i) =>
    range(rows)
      .filter((from) => isWrong(row - from))
      .flatMap((from) =>
        range(rowLength).map((offset): Entry => {
          const [right, held] = [row - from, heldLag(row - from)].map((lag) => valueAt(filters(lag), offset));
          const [re, im] = [right.re - held.re, right.im - held.im];
          return { row: i * rowLength + offset, column: rowStart(from) + offset, re, im };
        }),
      ),
  );

  // The way back transforms forwards as well, which gives the outputs in reverse order.
  const [inputRows, outputRows] = [1, -1].map((sign) => range(rows).map((row) => rowStart(sign * row)));
  return {
    length: spare + wrongRows.length * rowLength,
    steps: [
      ...depthFirst(alongRows, inputRows, rowLength, arena),
      { matrix: compress(corrections, wrongRows.length * rowLength, arena), to: spare },
      ...convolving(acrossRows, 0, size, filter, arena),
      ...wrongRows.map((row, i): Addition => ({ from: spare + i * rowLength, to: outputRows[row], count: rowLength })),
      ...alongRows.toReversed().map((stage) => passOver(mirrored(stage), outputRows, rowLength, arena)),
    ],
    input: (index) => inputRows[wrap(index, rows)] + columns.position(index) * width,
    output: (index) => outputRows[wrap(index, rows)] + columns.position(-index) * width,
    constant,
    total,
  };
}

/** For each lag between rows, a batch with the response as it acts on rows that have been through `stages`. */
function rowFilters(
  response: readonly Complex[],
  { rows, columns }: Shape,
  stages: readonly Stage[],
  width: number,
): (lag: number) => Float64Array {
  const rowLength = columns.length * width;
  const batch = new Float64Array(rows * rowLength * BATCH);
  response.forEach(({ re, im }, lag) => {
    const start = (lag % rows) * rowLength + columns.position(lag) * width;
    for (let at = start; at < start + width; at++) {
      batch[at * BATCH] = re / columns.length;
      batch[at * BATCH + BATCH / 2] = im / columns.length;
    }
  });
  runSteps(
    stages.map((stage) => passOver(stage, [0], rows * rowLength, ON_THE_HEAP)),
    batch,
  );
  return (lag) => batch.subarray(wrap(lag, rows) * rowLength * BATCH).subarray(0, rowLength * BATCH);
}

function valueAt(batch: Float64Array, position: number): Complex {
  return { re: batch[position * BATCH], im: batch[position * BATCH + BATCH / 2] };
}
