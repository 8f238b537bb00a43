import { AXES } from '../../lattice/geometry.js';
import { LANES, type Grid } from '../../lattice/grid.js';
import type { Offset } from '../../lattice/offsets.js';
import { op, VECTOR_BYTES, type Code } from '../../numerics/wasm/instructions.js';
import { emitter, Shifted, wholeCode } from '../staged/emitter.js';
import { add, and, bitCount, sub, sum, type Table, type Value } from '../staged/index.js';
import type { Tables } from './tables.js';

/** The owners of some of a site's neighbours, which have been read, with one bit of a number for each. */
export interface Word {
  /** The bits of the neighbours from `from` up to `to`, but for those beyond a wall. */
  bitsOf(from: number, to: number): Value;
  /** It may have other bits too. */
  ownedBy(slot: Value): Value;
  siteAt(place: Value): Value;
}

/** With a smaller share of the sites, code of its own would not pay. */
const LEAST_SHARE = 1 / 3;

/** Whether enough sites have all these neighbours, at the same steps. */
export function hasInterior({ dim, latticeType }: Grid, offsets: readonly Offset[]): boolean {
  const reach = AXES.map((axis) => Math.max(0, ...offsets.map((offset) => offset[axis])));
  const share = AXES.reduce((part, axis, i) => part * Math.max(0, 1 - (2 * reach[i]) / dim[axis]), 1);
  return latticeType === 'square' && offsets.length > 0 && share >= LEAST_SHARE;
}

/** The top bit of each byte of a vector, or of some. */
export function bitsOf(vector: Code, wanted?: number): Value {
  const bits = emitter().share('i32', op('i8x16.bitmask', vector));
  return wanted === undefined ? bits : and(bits, wanted);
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
    private readonly tables: Tables,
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

  /** Reads the block that starts at a lane. For any cell, it then gives a vector with −1 for each site that it owns. */
  block(first: number): (slot: Value) => Code {
    const vector = (code: Code, source?: object): Code => emitter().share('v128', code, source).code;
    const runs = this.lanes
      .slice(first, first + VECTOR_BYTES)
      .filter((_, lane) => lane % LANES === 0)
      .map((step) => vector(op('v128.load', ...this.owners.address(this.beside(step))), this.owners));
    return (slot) => {
      const wanted = vector(op('i32x4.splat', wholeCode(slot)));
      const [a, b = a, c, d = c] = runs.map((run) => vector(op('i32x4.eq', run, wanted)));
      const low = vector(op('i16x8.narrow_i32x4_s', a, b));
      return vector(op('i8x16.narrow_i16x8_s', low, c ? op('i16x8.narrow_i32x4_s', c, d) : low));
    };
  }

  /** The words that hold some of the neighbours: one for each block. */
  words(from: number, to: number): Word[] {
    return this.blocksOf(this.steps.slice(from, to)).map(({ first }) => {
      const ownedBy = this.block(first);
      return {
        bitsOf: (start, end) =>
          this.blocksOf(this.steps.slice(start, end)).find((block) => block.first === first)?.wanted ?? 0,
        ownedBy: (slot) => bitsOf(ownedBy(slot)),
        siteAt: (lane) => this.siteIn(add(first, lane)),
      };
    });
  }

  countOwnedBy(slot: Value, steps: readonly number[]): Value {
    return sum(this.blocksOf(steps).map(({ first, wanted }) => bitCount(bitsOf(this.block(first)(slot), wanted))));
  }

  siteIn(lane: Value): Value {
    return add(this.site, this.tables.constant(this.lanes).at(lane));
  }
}
