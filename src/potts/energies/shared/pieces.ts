import { neighbourhoodOf } from '../../../lattice/neighbourhood.js';
import type { Range } from '../../../lattice/offsets.js';
import type { Shell } from '../../memory/neighbours.js';
import { Steps } from '../../memory/steps.js';
import type { SweepMemory } from '../../memory/sweep-memory.js';
import {
  add,
  and,
  branch,
  differ,
  equal,
  lowestBit,
  lowestPlace,
  not,
  or,
  repeatWhile,
  sub,
  Table,
  Variable,
  when,
  without,
  type Value,
} from '../../staged/index.js';
import { NEAREST } from '../../tissue.js';

/** Ends the chain of the sites that a walk has reached. */
const LAST = -1;

/** Whether sites hang together through steps between nearest neighbours. */
export class Pieces {
  private readonly nearest: Shell;
  /** The shells that enclose a site. */
  private readonly around: Shell;
  private readonly steps: Steps;
  /** For each kind of site and each site around it, the bits of those around it that this one touches. */
  private readonly touching: Table;
  /** For each site that a walk has reached, the next one that it did; 0 for all others. */
  private readonly chain: Table;

  constructor(private readonly memory: SweepMemory) {
    const {
      tissue: { grid },
      neighbours,
      tables,
    } = memory;
    const enclosing = { order: grid.latticeType === 'hexagonal' ? 1 : Math.max(2, grid.axes.length) };
    this.nearest = neighbours.within(NEAREST);
    this.around = neighbours.within(enclosing);
    this.steps = new Steps(grid, neighbourhoodOf(grid, enclosing), tables);
    this.touching = tables.of(this.tabulateTouching(enclosing), this.around.size);
    this.chain = new Table(tables.zeros(Int32Array, grid.length));
  }

  touches(slot: Value, site: Value): Value {
    return differ(this.nearest.ownedBy(slot, site), 0);
  }

  /** Whether a cell is in one piece once it has gained (+1), lost (-1) or kept (0) a site. */
  isWhole(slot: Value, site: Value, change: number): Value {
    const { nearest } = this;
    const own = nearest.ownedBy(slot, site);
    const reached =
      change < 0
        ? branch(own, () => this.reach(slot, nearest.site(site, lowestPlace(own)), site))
        : this.reach(slot, site, site);
    return equal(reached, add(this.memory.records.volumeOf(slot), change));
  }

  /** Whether the cell's sites around a site are in one piece, with that site or without it. */
  joinedAround(slot: Value, site: Value, withSite: boolean): Value {
    const members = this.around.ownedBy(slot, site);
    const kind = this.steps.kindOf(site);
    const found = new Variable('whole', withSite ? this.nearest.ownedBy(slot, site) : lowestBit(members));
    const unvisited = new Variable('whole', found.value);
    repeatWhile(
      () => unvisited.value,
      () => {
        const left = unvisited.value;
        const fresh = without(and(this.touching.at(kind, lowestPlace(left)), members), found.value);
        found.set(or(found.value, fresh));
        unvisited.set(or(sub(left, lowestBit(left)), fresh));
      },
    );
    return equal(found.value, members);
  }

  /** The number of sites that can be reached from `start`, itself included, through a cell's own but for one. */
  private reach(slot: Value, start: Value, barred: Value): Value {
    const {
      chain,
      nearest,
      memory: { owners },
    } = this;
    const [present, last, count] = [start, start, 0].map((initial) => new Variable('whole', initial));
    const walk = (visit: (site: Value) => void): void =>
      repeatWhile(
        () => differ(present.value, LAST),
        () => visit(present.value),
      );
    chain.set(start, 0, LAST);
    walk((site) => {
      for (let i = 0; i < nearest.size; i++) {
        const next = nearest.site(site, i);
        when(and(and(equal(owners.at(next), slot), differ(next, barred)), not(chain.at(next))), () => {
          chain.set(last.value, 0, next);
          chain.set(next, 0, LAST);
          last.set(next);
        });
      }
      present.set(chain.at(site));
    });
    present.set(start);
    walk((site) => {
      present.set(chain.at(site));
      chain.set(site, 0, 0);
      count.add(1);
    });
    return count.value;
  }

  private tabulateTouching(enclosing: Range): Int32Array {
    const { grid } = this.memory.tissue;
    const { size, kinds, steps } = neighbourhoodOf(grid, enclosing);
    const around = (site: number, count: number): number[] =>
      Array.from({ length: count }, (_, i) => site + steps[kinds[site] * size + i]);
    const touching = new Int32Array(steps.length);
    const done = new Set<number>();
    grid.forEachSite((site) => {
      if (done.has(kinds[site])) return;
      done.add(kinds[site]);
      const sites = around(site, size);
      sites.forEach((one, i) => {
        // On a short periodic axis, two neighbours may be one site.
        const touched = [one, ...around(one, this.nearest.size)];
        sites.forEach((other, j) => (touching[kinds[site] * size + i] |= Number(touched.includes(other)) << j));
      });
    });
    return touching;
  }
}
