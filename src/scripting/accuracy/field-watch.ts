import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';
import type { Bounds } from '../../numerics/bounds.js';
import type { Growth } from '../../stability/accuracy.js';
import { roughness } from './roughness.js';
import { createProbes, findSwing, type Probes } from './swings.js';

/** A value above this share of the field's largest, below zero, is rounding. */
const NOISE = 1e-6;

/** A ripple counts once it is this many times its smallest size, and this share of the field. */
const RIPPLE = { growth: 4, share: 1e-3 };

/** Moving cells swing a field too. After each such false alarm the wait is three times as long, up to this. */
const LONGEST_WAIT = 3 ** 7;

/** The calls at which a field is examined whatever it shows: the powers of two from the first to the last, and its multiples. */
const EXAMINED = { first: 16, last: 1024 };

/** In factors of e. A field may double once or twice for other reasons while some other site could grow. */
const LEAST_GROWTH = 2;

export type Trouble = 'diverged' | 'negative' | 'ripple' | 'swing' | 'growth' | 'hidden';

/** What is remembered of one field from step to step. It is plain data, so that a snapshot can hold it. */
export interface FieldMemory {
  /** The steps in which its solver was due. */
  calls: number;
  /** Its largest magnitude when it was last seen. */
  size: number;
  /** What has had its one warning. */
  readonly reported: Set<Trouble>;
  mayTurnNegative: boolean;
  leastRipple: number;
  sizeAtLook: number;
  probes?: Probes;
  /** No swing is reported before this call, and after the next one none for this many. */
  quietUntil: number;
  wait: number;
  /** Its size and the call when it last doubled, and the logarithms of its growth and of the error in that. */
  doubled: { size: number; call: number };
  grown: number;
  drift: number;
}

/** Which signs of trouble one field shows. */
export class FieldWatch {
  /** Where no ripple is `expected` looks are rare, and one may have grown up between two. So there any ripple counts. */
  static start({ lower, upper }: Bounds, expected: boolean): FieldWatch {
    const size = Math.max(-lower, upper);
    return new FieldWatch({
      calls: 0,
      reported: new Set(),
      size,
      // A field that starts below zero is not a concentration.
      mayTurnNegative: lower >= 0,
      leastRipple: expected ? Infinity : 0,
      sizeAtLook: size,
      quietUntil: 0,
      wait: 1,
      doubled: { size, call: 0 },
      grown: 0,
      drift: 0,
    });
  }

  constructor(readonly memory: FieldMemory) {}

  get reported(): Set<Trouble> {
    return this.memory.reported;
  }

  get size(): number {
    return this.memory.size;
  }

  get isDueForExamination(): boolean {
    const { calls } = this.memory;
    return calls >= EXAMINED.first && ((calls & (calls - 1)) === 0 || calls % EXAMINED.last === 0);
  }

  /** True once, after the first steps' transient. */
  get hasJustSettledIn(): boolean {
    return this.memory.calls === EXAMINED.first;
  }

  get hasDoubled(): boolean {
    return this.size > 2 * this.memory.doubled.size;
  }

  /** Counts a call, with the bounds that it left if they were read. */
  note(bounds?: Bounds): void {
    this.memory.calls++;
    if (bounds) this.memory.size = Math.max(-bounds.lower, bounds.upper);
  }

  /** True once at most. */
  turnsNegative({ lower, upper }: Bounds): boolean {
    if (!this.memory.mayTurnNegative || lower >= -NOISE * upper) return false;
    this.memory.mayTurnNegative = false;
    return true;
  }

  /** Where a ripple has grown, if one has. It looks when it is due to, and whenever the field has doubled. */
  growingRipple(field: Field, due: boolean): Point | undefined {
    const { memory } = this;
    if (!due && memory.size <= 2 * memory.sizeAtLook) return undefined;
    memory.sizeAtLook = memory.size;
    const { size, site } = roughness(field);
    const grown = size > RIPPLE.growth * memory.leastRipple && size > RIPPLE.share * memory.size;
    if (grown || (size > 0 && size < memory.leastRipple)) memory.leastRipple = size;
    return grown ? site : undefined;
  }

  /** Two values in a row, if the field swings to and fro from call to call. */
  swing(field: Field, bounds: Bounds): [number, number] | undefined {
    const { memory } = this;
    const swing = findSwing((memory.probes ??= createProbes()), field, bounds, memory.calls);
    if (!swing || memory.calls < memory.quietUntil) return undefined;
    memory.quietUntil = memory.calls + memory.wait;
    memory.wait = Math.min(3 * memory.wait, LONGEST_WAIT);
    return swing;
  }

  /** Adds the error of as much of the last doubling as the equation's growth explains, and gives the factor so far. */
  compound(growth: Growth | undefined): number {
    const { memory } = this;
    const { size, calls, doubled } = memory;
    if (growth && doubled.size > 0) {
      const grown = Math.min(Math.log(size / doubled.size), growth.rate * (calls - doubled.call));
      memory.grown += grown;
      memory.drift += growth.error * grown;
    }
    memory.doubled = { size, call: calls };
    return memory.grown < LEAST_GROWTH ? 1 : Math.exp(memory.drift);
  }
}
