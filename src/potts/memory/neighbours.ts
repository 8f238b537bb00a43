import { LANES } from '../../lattice/grid.js';
import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { offsetsWithin, type Offset, type Range } from '../../lattice/offsets.js';
import { int, op, type Code } from '../../numerics/wasm/instructions.js';
import { Emitter, wholeCode } from '../staged/emitter.js';
import {
  add,
  and,
  bitCount,
  choose,
  equal,
  lowestPlace,
  or,
  repeatWhile,
  sum,
  Variable,
  without,
  type Table,
  type Value,
} from '../staged/index.js';
import type { Occupancy } from '../trackers/tally.js';
import { hasInterior, Interior, type Word } from './interior.js';
import { Steps } from './steps.js';
import type { Tables } from './tables.js';

/** The neighbours whose bits share one number: whole vectors, and enough for the 26 around a site in 3D. */
const WORD = 7 * LANES;

/** The tables of a neighbourhood, with a row for each kind of site. */
interface Stencil {
  readonly steps: Steps;
  /** A bit for each neighbour that is not beyond a wall. */
  readonly present: Table;
}

/**
 * The neighbours of sites, for staged code. A narrow range is the start of a wide one, so all are read from the tables
 * of the widest, and a neighbour that several energies look at is loaded once.
 */
export class Neighbours {
  private widest: Shell | undefined;
  private tabulated: Stencil | undefined;
  private interior: Interior | undefined;

  constructor(
    private readonly tissue: Occupancy,
    private readonly tables: Tables,
    readonly owners: Table,
  ) {}

  within(range: Range): Shell {
    const shell = new Shell(this, range, offsetsWithin(this.tissue.grid, range));
    if (shell.size > (this.widest?.size ?? -1)) [this.widest, this.tabulated] = [shell, undefined];
    return shell;
  }

  /** The greatest distance at which any energy looks. */
  get farthest(): number {
    return this.widest?.offsets.at(-1)?.distance ?? 0;
  }

  /** Made when it is first needed, which in a model with no cells is never. */
  get stencil(): Stencil {
    return (this.tabulated ??= this.tabulate(this.widest!.range));
  }

  /** What a kernel could make of knowing that a site is far from every edge, unless too few are. */
  interiorAround(site: Value): Interior | undefined {
    if (!hasInterior(this.tissue.grid, this.widest!.offsets)) return undefined;
    const { kind, steps } = this.stencil.steps.middle;
    return new Interior(this.owners, this.tables, site, kind, steps);
  }

  isInside({ site, kind }: Interior): Value {
    return equal(this.stencil.steps.kindOf(site), kind);
  }

  /** Writes code that will run only if {@link isInside} holds. */
  inside(interior: Interior, write: () => void): void {
    this.interior = interior;
    try {
      write();
    } finally {
      this.interior = undefined;
    }
  }

  /** It is given only where the site is known to be inside. */
  interiorOf(site: Value): Interior | undefined {
    return this.interior?.site === site ? this.interior : undefined;
  }

  private tabulate(range: Range): Stencil {
    const {
      tables,
      tissue: { grid },
    } = this;
    const neighbourhood = neighbourhoodOf(grid, range);
    const { size, steps } = neighbourhood;
    const words = Math.ceil(size / WORD);
    const present = new Int32Array(size && (steps.length / size) * words);
    steps.forEach((step, i) => {
      present[Math.floor(i / size) * words + Math.floor((i % size) / WORD)] |=
        Number(step !== 0) << ((i % size) % WORD);
    });
    return { steps: new Steps(grid, neighbourhood, tables), present: tables.of(present, words) };
  }
}

/** The neighbours within one range, nearest first. Bit i of a result stands for neighbour i. */
export class Shell {
  readonly size: number;

  constructor(
    private readonly all: Neighbours,
    readonly range: Range,
    /** As they lie around the sites of the first row. */
    readonly offsets: readonly Offset[],
  ) {
    this.size = offsets.length;
  }

  /** Beyond a wall it is the site itself. */
  site(site: Value, neighbour: Value): Value {
    const { steps } = this.all.stencil;
    const interior = this.all.interiorOf(site);
    if (interior && typeof neighbour === 'number') return interior.beside(interior.steps[neighbour]);
    return add(site, steps.at(interior?.kind ?? steps.kindOf(site), neighbour));
  }

  /** The neighbours that are not beyond a wall. Like `ownedBy`, it serves a range of up to 28. */
  present(site: Value): Value {
    return this.presentIn(site, 0, 0, this.size);
  }

  ownedBy(slot: Value, site: Value): Value {
    const word = this.wordInOrder(site, 0);
    return and(word.ownedBy(slot), word.bitsOf(0, this.size));
  }

  /** How many of the neighbours from `from` up to `to` are not beyond a wall. */
  count(site: Value, from = 0, to = this.size): Value {
    return sum(wordsHolding(from, to).map((word) => bitCount(this.presentIn(site, word, from, to))));
  }

  countOwnedBy(slot: Value, site: Value, from = 0, to = this.size): Value {
    return countIn(this.words(site, from, to), slot, from, to);
  }

  /** Visits each owner of a neighbour once, but for some, with one of its sites and a count of them in any range. */
  forEachOwner(
    site: Value,
    but: readonly Value[],
    visit: (one: Value, count: (from: number, to: number) => Value) => void,
  ): void {
    const words = this.words(site, 0, this.size);
    if (words.length === 0) return;
    const unseen = words.map(
      (word) =>
        new Variable(
          'whole',
          but.reduce((bits, slot) => without(bits, word.ownedBy(slot)), word.bitsOf(0, this.size)),
        ),
    );
    repeatWhile(
      () => unseen.reduce<Value>((bits, { value }) => or(bits, value), 0),
      () => {
        // Any bit will do in a word that has none.
        const sites = words.map((word, i) => word.siteAt(choose(unseen[i].value, lowestPlace(unseen[i].value), 0)));
        const one = sites.reduce((chosen, next, i) => choose(unseen[i].value, next, chosen));
        const slot = this.all.owners.at(one);
        visit(one, (from, to) => countIn(words, slot, from, to));
        words.forEach((word, i) => unseen[i].set(without(unseen[i].value, word.ownedBy(slot))));
      },
    );
  }

  private words(site: Value, from: number, to: number): Word[] {
    return (
      this.all.interiorOf(site)?.words(from, to) ?? wordsHolding(from, to).map((word) => this.wordInOrder(site, word))
    );
  }

  private presentIn(site: Value, word: number, from: number, to: number): Value {
    const { steps, present } = this.all.stencil;
    const mask = maskOf(from - word * WORD, to - word * WORD);
    return this.all.interiorOf(site) ? mask : and(present.at(steps.kindOf(site), word), mask);
  }

  private wordInOrder(site: Value, word: number): Word {
    const [first, end] = [word * WORD, Math.min(this.size, (word + 1) * WORD)];
    const emitter = Emitter.current;
    const parts: ((slot: Value) => Value)[] = [];
    for (let i = first; i < end; i += emitter ? LANES : 1) {
      if (emitter) parts.push(this.gatherFour(site, i, emitter));
      else parts.push((slot) => Number(this.all.owners.at(this.site(site, i)) === slot) << (i - first));
    }
    return {
      bitsOf: (from, to) => this.presentIn(site, word, from, to),
      ownedBy: (slot) => parts.reduce<Value>((bits, part) => or(bits, part(slot)), 0),
      siteAt: (place) => this.site(site, add(first, place)),
    };
  }

  private gatherFour(site: Value, first: number, emitter: Emitter): (slot: Value) => Value {
    const { owners, stencil } = this.all;
    let gathered: Code = '';
    for (let i = first; i < Math.min(first + LANES, stencil.steps.size); i++) {
      const [offset, pointer] = owners.address(this.site(site, i));
      gathered = gathered
        ? op('v128.load32_lane', offset, i - first, pointer, gathered)
        : op('v128.load32_zero', offset, pointer);
    }
    const four = emitter.share('v128', gathered, owners).code;
    return (slot) => {
      const wanted = emitter.share('v128', op('i32x4.splat', wholeCode(slot))).code;
      return emitter.share('i32', op('i32.shl', op('i32x4.bitmask', op('i32x4.eq', four, wanted)), int(first % WORD)));
    };
  }
}

function maskOf(from: number, to: number): number {
  const below = (place: number): number => 1 << Math.max(0, Math.min(place, WORD));
  return below(to) - below(from);
}

function wordsHolding(from: number, to: number): number[] {
  const words = [];
  for (let word = Math.floor(from / WORD); word * WORD < to; word++) words.push(word);
  return words;
}

function countIn(words: readonly Word[], slot: Value, from: number, to: number): Value {
  return sum(words.map((word) => bitCount(and(word.ownedBy(slot), word.bitsOf(from, to)))));
}
