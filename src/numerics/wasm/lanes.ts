import { FLOAT_ARRAYS, NEGLIGIBLE, type Precision } from '../../lattice/precision.js';
import { doubles, f32x4, f64x2, floats, op, shuffle, v128, VECTOR_BYTES, type Code } from './instructions.js';

/** A vector as four singles or as two doubles. Code that is written with these serves both. */
export class Lanes {
  /** The size of one number. */
  readonly bytes: number;
  readonly count: number;
  readonly math: typeof f32x4;
  /** A constant in every lane. */
  readonly all: (value: number) => Code;

  constructor(readonly precision: Precision) {
    this.bytes = FLOAT_ARRAYS[precision].BYTES_PER_ELEMENT;
    this.count = VECTOR_BYTES / this.bytes;
    [this.math, this.all] = precision === 'single' ? [f32x4, floats] : [f64x2, doubles];
  }

  /** An f64 in every lane. */
  splat(value: Code): Code {
    return this.math.splat(this.precision === 'single' ? op('f32.demote_f64', value) : value);
  }

  /** Fills each lane from two vectors, whose own lanes are counted from `first` on into `second`. */
  pick(first: Code, second: Code, source: (lane: number) => number): Code {
    return shuffle(
      first,
      second,
      this.byWord((lane, word, words) => source(lane) * words + word),
    );
  }

  /** Keeps the first `length` lanes, and sets the others to 0. */
  cut(value: Code, length: number): Code {
    if (length === this.count) return value;
    return v128.and(value, op('v128.const', 'i32x4', ...this.byWord((lane) => (lane < length ? -1 : 0))));
  }

  /** Sets negligible values to 0: arithmetic on denormals is slow, and WebAssembly cannot switch them off. */
  flushed(value: Code, hoisted = (constant: Code): Code => constant): Code {
    // `abs` would build this mask anew each time.
    const unsigned = this.byWord((_, word, words) => (word === words - 1 ? 2 ** 31 - 1 : -1));
    const magnitude = v128.and(value, hoisted(op('v128.const', 'i32x4', ...unsigned)));
    return v128.andnot(value, this.math.lt(magnitude, hoisted(this.all(NEGLIGIBLE))));
  }

  private byWord(valueOf: (lane: number, word: number, words: number) => number): number[] {
    const words = 4 / this.count;
    return [0, 1, 2, 3].map((word) => valueOf(Math.floor(word / words), word % words, words));
  }
}

/** The first two of four singles, as doubles. */
export const widened = (singles: Code): Code => op('f64x2.promote_low_f32x4', singles);

/** Two doubles, as the first two of four singles. The others are 0. */
export const narrowed = (pair: Code): Code => op('f32x4.demote_f64x2_zero', pair);
