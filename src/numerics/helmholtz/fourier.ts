import { wrap } from '../../lattice/geometry.js';
import type { Allocator } from '../workspace.js';
import { polar } from './complex.js';
import { Factoring, type Stage } from './factoring.js';
import { inverseModulo, primePowers, rootPowers } from './factors.js';
import { BATCH, isUnrolled, type Addition, type Pass, type Step } from './kernels.js';
import { runSteps } from './reference-kernels.js';

/** A discrete Fourier transform. The steps work in place on `length` positions, of which the unused start at 0. */
export interface FourierPlan {
  readonly length: number;
  readonly steps: readonly Step[];
  input(slot: number): number;
  output(frequency: number): number;
}

/** A cyclic convolution on an array of `rows` by `columns`, whose rows may be padded to a number that factors well. */
interface Convolution {
  readonly rows: number;
  readonly padded: Factoring;
  readonly columns: Factoring;
  /** For each position that is not padding. */
  readonly cost: number;
}

/** The positions of a batch that fit in a first-level cache, with room to spare. */
const CACHED_POSITIONS = 450;

/** What it costs to clear a position, on the scale of a {@link Factoring}'s cost. */
const PADDING_COST = 10;

/** A plan for any period. Its largest prime is left to Rader's method if that is quicker. */
export function planFourier(period: number, arena: Allocator): FourierPlan {
  const { prime = 2, power } = primePowers(period).at(0) ?? {};
  if (prime === power && !isUnrolled(prime)) {
    const convolution = cheapestConvolution(prime - 1);
    if (convolution.cost < new Factoring(prime).cost) return planRader(prime, period / prime, convolution, arena);
  }
  const factoring = new Factoring(period);
  return {
    length: period,
    steps: depthFirst(factoring.stages(1, arena), [0], period, arena),
    input: (slot) => factoring.position(slot),
    output: (frequency) => factoring.frequencyPosition(frequency, period),
  };
}

/**
 * Rader's method: in the order of a primitive root's powers, a transform of prime length is a convolution, but for slot 0
 * and frequency 0. Those two lie after it. Each of its positions is `width` wide, and holds the rest of the period.
 */
function planRader(prime: number, width: number, convolution: Convolution, arena: Allocator): FourierPlan {
  const { rows, padded, columns } = convolution;
  const rest = new Factoring(width);
  const rowLength = columns.length * width;
  const size = padded.length * rowLength;
  const [slotZero, frequencyZero] = [size, size + width];
  const powers = rootPowers(prime);
  const logarithms = new Map(powers.map((power, exponent) => [power, exponent]));
  const rowStart = (row: number): number => padded.position(row) * rowLength;
  const place = (row: number, column: number): number => rowStart(row) + columns.position(column) * width;
  const [alongRows, acrossRows] = [columns.stages(width, arena), padded.stages(rowLength, arena)];

  const response = new Float64Array(size * BATCH);
  for (let lag = 0; lag < prime - 1; lag++) {
    const { re, im } = polar((-2 * Math.PI * powers[wrap(-lag, prime - 1)]) / prime);
    for (const row of lag % rows === 0 ? [0] : [lag % rows, (lag % rows) - rows]) {
      for (let at = place(row, lag); at < place(row, lag) + width; at++) {
        response[at * BATCH] = (re * width) / size;
        response[at * BATCH + BATCH / 2] = (im * width) / size;
      }
    }
  }
  const unshared: Allocator = { allocate: (Type, length) => new Type(new ArrayBuffer(8 * length), 0, length) };
  runSteps(
    [...alongRows, ...acrossRows].map((stage) => passOver(stage, [0], size, unshared)),
    response,
  );

  const { radix, span } = acrossRows.pop()!;
  const filter = (start: number, length: number): Step[] => {
    const factors = arena.allocate(Float64Array, 2 * length);
    const pass = passOver({ butterfly: 'filter', radix, span, factors }, [start], length, arena);
    const positions = [...pass.blocks].flatMap((block) =>
      range(span).flatMap((offset) => range(radix).map((member) => block + offset + member * span)),
    );
    factors.set(positions.flatMap((at) => [response[at * BATCH], response[at * BATCH + BATCH / 2]]));
    if (start > 0) return [pass];
    // Before the filter, its first group adds up to all the inputs. What that is given after it goes to all the outputs.
    const group = range(radix).map((member) => member * span);
    const gathering = [slotZero, ...group].map((from): Addition => ({ from, to: frequencyZero, count: width }));
    return [...gathering, pass, ...group.map((to): Addition => ({ from: slotZero, to, count: width }))];
  };

  // The way back transforms forwards as well, which gives the outputs in reverse order.
  const [inputRows, outputRows] = [1, -1].map((sign) => range(rows).map((row) => rowStart(sign * row)));
  const inputs = [slotZero, ...inputRows.flatMap((start) => range(columns.length).map((i) => start + i * width))];
  const period = prime * width;
  const toPrime = inverseModulo(width, prime);
  return {
    length: size + 2 * width,
    steps: [
      ...depthFirst(rest.stages(1, arena), inputs, width, arena),
      ...depthFirst(alongRows, inputRows, rowLength, arena),
      ...convolving(acrossRows, 0, size, filter, arena),
      ...alongRows.toReversed().map((stage) => passOver(mirrored(stage), outputRows, rowLength, arena)),
    ],
    input(slot) {
      const exponent = logarithms.get(slot % prime);
      return rest.position(slot) + (exponent === undefined ? slotZero : place(exponent % rows, exponent));
    },
    output(frequency) {
      const exponent = logarithms.get((frequency * toPrime) % prime);
      const start = exponent === undefined ? frequencyZero : place(-wrap(-exponent, rows), exponent);
      return start + rest.frequencyPosition(frequency, period);
    },
  };
}

/** Only the part of the length with the largest primes need be padded, if any. */
function cheapestConvolution(length: number): Convolution {
  const whole = new Factoring(length);
  let best: Convolution = { rows: length, padded: whole, columns: new Factoring(1), cost: whole.convolutionCost };
  let rows = 1;
  for (const { power } of primePowers(length)) {
    rows *= power;
    const columns = new Factoring(length / rows);
    for (let count = 2 * rows - 1; count < 3 * rows; count++) {
      const padded = new Factoring(count);
      const cost = 2 * columns.cost + (padded.convolutionCost * count + PADDING_COST * (count - rows)) / rows;
      if (cost < best.cost) best = { rows, padded, columns, cost };
    }
  }
  return best;
}

/** A pass leaves independent blocks. Finishing some before the next keeps a long transform in the fastest cache. */
function depthFirst([stage, ...later]: Stage[], starts: number[], length: number, arena: Allocator): Pass[] {
  if (!stage) return [];
  const inner =
    length <= CACHED_POSITIONS
      ? depthFirst(later, starts, length, arena)
      : starts.flatMap((start) =>
          pieces(stage, start, length).flatMap(([at, size]) => depthFirst(later, [at], size, arena)),
        );
  return [passOver(stage, starts, length, arena), ...inner];
}

/** The same, there and back. */
function convolving(
  [stage, ...later]: Stage[],
  start: number,
  length: number,
  filter: (start: number, length: number) => Step[],
  arena: Allocator,
): Step[] {
  if (!stage) return filter(start, length);
  const pass = passOver(stage, [start], length, arena);
  const inner = pieces(stage, start, length).flatMap(([at, size]) => convolving(later, at, size, filter, arena));
  return [pass, ...inner, mirrored(pass)];
}

/** Cuts what a stage leaves into runs of whole blocks that fit in the cache, if one does. */
function pieces({ span }: Stage, start: number, length: number): [start: number, length: number][] {
  const size = span * Math.max(1, Math.floor(CACHED_POSITIONS / span));
  return range(Math.ceil(length / size)).map((i) => [start + i * size, Math.min(size, length - i * size)]);
}

function passOver(stage: Stage, starts: readonly number[], length: number, arena: Allocator): Pass {
  const blockLength = stage.radix * stage.span;
  const blocks = arena.allocate(Int32Array, (starts.length * length) / blockLength);
  blocks.set(starts.flatMap((start) => range(length / blockLength).map((i) => start + i * blockLength)));
  return { ...stage, blocks };
}

function mirrored<Forward extends Stage>(stage: Forward): Forward {
  return stage.butterfly === 'split' ? { ...stage, butterfly: 'merge' } : stage;
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
