import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';
import type { Bounds } from '../../numerics/explicit/backend.js';
import { roughness } from './roughness.js';

/** A value above this share of the field's largest, below zero, is rounding. */
const NOISE = 1e-6;

/** A ripple counts once it is this many times its smallest size, and this share of the field. */
const RIPPLE = { growth: 4, share: 1e-3 };

/** What is remembered of one field from step to step, and which signs of trouble it shows. */
export class FieldWatch {
  /** Its largest magnitude when it was last seen. */
  size: number;
  private mayTurnNegative: boolean;
  private leastRipple: number;
  private sizeAtLook: number;

  /** Where no ripple is `expected` looks are rare, and one may have grown up between two. So there any ripple counts. */
  constructor({ lower, upper }: Bounds, expected: boolean) {
    this.size = this.sizeAtLook = Math.max(-lower, upper);
    this.leastRipple = expected ? Infinity : 0;
    // A field that starts below zero is not a concentration.
    this.mayTurnNegative = lower >= 0;
  }

  /** True once at most. */
  turnsNegative({ lower, upper }: Bounds): boolean {
    if (!this.mayTurnNegative || lower >= -NOISE * upper) return false;
    this.mayTurnNegative = false;
    return true;
  }

  /** Where a ripple has grown, if one has. It looks when it is due to, and whenever the field has doubled. */
  growingRipple(field: Field, due: boolean): Point | undefined {
    if (!due && this.size <= 2 * this.sizeAtLook) return undefined;
    this.sizeAtLook = this.size;
    const { size, site } = roughness(field);
    const grown = size > RIPPLE.growth * this.leastRipple && size > RIPPLE.share * this.size;
    if (grown || (size > 0 && size < this.leastRipple)) this.leastRipple = size;
    return grown ? site : undefined;
  }
}
