import { AXES } from '../../lattice/geometry.js';
import { LANES, type Grid } from '../../lattice/grid.js';
import type { Offset } from '../../lattice/offsets.js';
import { op, VECTOR_BYTES, type Code } from '../../numerics/wasm/instructions.js';
import { emitter, Shifted, wholeCode } from '../staged/emitter.js';
import { and, bitCount, sub, sum, type Table, type Value } from '../staged/index.js';

/** With a smaller share of the sites, code of its own would not pay. */
const LEAST_SHARE = 1 / 3;

/** Whether enough sites have all these neighbours, at the same steps. */
export function hasInterior({ dim, latticeType }: Grid, offsets: readonly Offset[]): boolean {
  const reach = AXES.map((axis) => Math.max(0, ...offsets.map((offset) => offset[axis])));
  const share = AXES.reduce((part, axis, i) => part * Math.max(0, 1 - (2 * reach[i]) / dim[axis]), 1);
  return latticeType === 'square' && offsets.length > 0 && share >= LEAST_SHARE;
}

/**
 * The surroundings of a site that is far from every edge, for a kernel. They lie at fixed steps, so they are read in
 * *runs* of four sites side by side. Four runs make a *block*, which has one byte of a vector for each site.
 */
export class Interior {
  /** The step to the site in each lane of the blocks. */
  readonly lanes: readonly number[];

  constructor(
    private readonly owners: Table,
    readonly site: Value,
    /** Its row in the tables of the neighbourhood. */
    readonly kind: number,
    /** To each neighbour, nearest first. */
    readonly steps: readonly number[],
  ) {
    const lanes: number[] = [];
    for (const step of [0, ...steps].sort((a, b) => a - b)) {
      if (!lanes.includes(step)) lanes.push(...Array.from({ length: LANES }, (_, lane) => step + lane));
    }
    this.lanes = lanes;
  }

  beside(step: number): Value {
    const [least] = this.lanes;
    return new Shifted(sub(this.site, -least), step - least);
  }

  /** The blocks that hold any of these steps, each with a bit for their lanes. */
  blocksOf(steps: readonly number[]): { first: number; wanted: number }[] {
    const wanted: number[] = [];
    for (const lane of steps.map((step) => this.lanes.indexOf(step)))
      wanted[Math.floor(lane / VECTOR_BYTES)] |= 1 << (lane % VECTOR_BYTES);
    return wanted.flatMap((bits, block) => ({ first: block * VECTOR_BYTES, wanted: bits }));
  }

  /** A vector with −1 for each site that a cell owns, in the block that starts at a lane. */
  ownedBy(slot: Value, first: number): Code {
    const vector = (code: Code, source?: object): Code => emitter().share('v128', code, source).code;
    const wanted = vector(op('i32x4.splat', wholeCode(slot)));
    const [a, b = a, c, d = c] = this.lanes
      .slice(first, first + VECTOR_BYTES)
      .filter((_, lane) => lane % LANES === 0)
      .map((step) => vector(op('v128.load', ...this.owners.address(this.beside(step))), this.owners))
      .map((run) => vector(op('i32x4.eq', run, wanted)));
    const low = vector(op('i16x8.narrow_i32x4_s', a, b));
    return vector(op('i8x16.narrow_i16x8_s', low, c ? op('i16x8.narrow_i32x4_s', c, d) : low));
  }

  countOwnedBy(slot: Value, steps: readonly number[]): Value {
    return sum(
      this.blocksOf(steps).map(({ first, wanted }) =>
        bitCount(and(emitter().share('i32', op('i8x16.bitmask', this.ownedBy(slot, first))), wanted)),
      ),
    );
  }
}
