import type { Point } from '../../lattice/geometry.js';
import { shown } from '../../model/words.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import type { Tissue } from '../tissue.js';
import type { Energy } from './energy.js';

/** A proposal that the owner of one site take over a neighbouring site. */
export interface SiteCopy {
  /** The site that is copied from. */
  readonly source: Point;
  /** The site that would change hands. */
  readonly target: Point;
  /** The owner of `source`, which would grow; `null` for medium. */
  readonly gainer: Cell | null;
  /** The owner of `target`, which would shrink; `null` for medium. */
  readonly loser: Cell | null;
}

/**
 * A term of your own in the cells' energy.
 *
 * @example
 * ```ts
 * sim.addEnergy({ name: 'fence', change: ({ target, gainer }) => (gainer && target.x > 30 ? Infinity : 0) });
 * await sim.run(5);
 * ```
 */
export interface CustomEnergy {
  /** Adding another energy of this name replaces this one. */
  readonly name: string;
  /** How much the copy would change the energy. Negative favours it, and `Infinity` forbids it. */
  change(copy: SiteCopy): number;
  /** Called after each copy that was made. */
  accepted?(copy: SiteCopy): void;
}

/**
 * Checks a user's energy, and gives it positions in place of sites.
 * @internal
 */
export function custom(energy: CustomEnergy, tissue: Tissue): Energy {
  if (typeof energy?.name !== 'string' || typeof energy.change !== 'function') {
    throw new TypeError("an energy needs a name and a change method: { name: 'drift', change: (copy) => 0 }");
  }
  const { grid } = tissue;
  const call = (method: 'change' | 'accepted', { source, target, gainer, loser }: Copy): unknown => {
    const { revision } = tissue;
    const result = energy[method]?.({ source: grid.position(source), target: grid.position(target), gainer, loser });
    if (tissue.revision === revision) return result;
    throw new Error(`the energy ${energy.name} changed a site or a type during a sweep; do that in a steppable`);
  };
  const change = (copy: Copy): number => {
    const value = call('change', copy);
    if (typeof value === 'number' && !Number.isNaN(value)) return value;
    throw new TypeError(`the energy ${energy.name} gave ${shown(value)} for a copy; return a number, 0 for no effect`);
  };
  return { change, accepted: energy.accepted ? (copy) => void call('accepted', copy) : undefined };
}
