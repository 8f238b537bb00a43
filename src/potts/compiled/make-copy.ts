import { LANES } from '../../lattice/grid.js';
import { get, i32, int, op, v128, VECTOR_BYTES, when, type Code } from '../../numerics/wasm/instructions.js';
import { bitsOf, type Interior } from '../memory/interior.js';
import type { Move, Side } from '../move.js';
import { emitter, wholeCode } from '../staged/emitter.js';
import * as staged from '../staged/index.js';
import { add, and, differ, equal, forEachBit, multiple, sub, Table, without, type Value } from '../staged/index.js';
import { FOREIGN, LISTED } from '../sweep/frontier.js';
import { LIST, note, setNote } from './desk.js';
import type { KernelParts } from './parts.js';
import { firstEntry, setEntry } from './table-access.js';

export function logCopy(): void {
  const log = emitter().evaluate('i32', note('log')).code;
  emitter().add(
    when(
      log,
      op('i32.store', log, get('source')),
      op('i32.store', 'offset=4', log, get('target')),
      setNote('log', i32.add(log, int(8))),
    ),
  );
}

/**
 * What `Frontier` does when a script edits a site. It must come before the target changes hands. The loser's sites behind
 * it gain a foreign neighbour, and the gainer's lose one. Both ways of marking them list sites in the same order.
 */
export function followFrontier(parts: KernelParts, move: Move, interior: Interior | undefined): void {
  const marks = new Table(parts.frontier.marks);
  const byBlock = interior && marks.values instanceof Uint8Array;
  const shift = byBlock ? markByBlock(parts, marks, move, interior) : markInTurn(parts, marks, move);
  const mark = add(marks.at(move.target), multiple(shift, FOREIGN));
  marks.set(move.target, 0, mark);
  staged.when(and(without(LISTED, mark), differ(mark, 0)), () => list(marks, move.target));
}

/** Returns how many foreign neighbours the target gains. */
function markInTurn({ memory: { owners }, frontier }: KernelParts, marks: Table, move: Move): Value {
  const { steps, ahead, behind } = frontier;
  const { target, gainer, loser } = move;
  const [kind, usual] = [steps.kindOf(target), steps.middle.steps];
  const inOrder = [...usual.keys()].sort((a, b) => usual[a] - usual[b]);
  return inOrder.reduce<Value>((total, i) => {
    const site = add(target, steps.at(kind, i));
    const isLosers = and(equal(owners.at(site), loser.slot), differ(site, target));
    const shift = sub(isLosers, equal(owners.at(site), gainer.slot));
    if (i >= behind.from) {
      const mark = marks.at(site);
      marks.set(site, 0, add(mark, multiple(shift, FOREIGN)));
      staged.when(without(isLosers, mark), () => list(marks, site));
    }
    return i < ahead.to ? add(total, shift) : total;
  }, 0);
}

function markByBlock({ frontier }: KernelParts, marks: Table, move: Move, interior: Interior): Value {
  const { gainer, loser } = move;
  const [ahead, behind] = [frontier.ahead, frontier.behind].map(({ from, to }) =>
    frontier.steps.middle.steps.slice(from, to),
  );
  const vector = (code: Code): Code => emitter().evaluate('v128', code).code;
  const fresh = interior.blocksOf(behind).map(({ first, wanted }) => {
    const runs = [0, 1, 2, 3]
      .map((run) => ({ run, length: 32 - Math.clz32((wanted >> (run * LANES)) & 0xf) }))
      .filter(({ length }) => length > 0)
      .map((run) => ({ ...run, at: marks.address(interior.beside(interior.lanes[first + run.run * LANES])) }));
    const before = vector(
      runs.reduce(
        (loaded, { run, at: [offset, pointer] }) => op('v128.load32_lane', offset, run, pointer, loaded),
        op('v128.const', 'i64x2', 0, 0),
      ),
    );
    const [losers, gainers] = [loser, gainer].map(({ slot }) => interior.block(first)(slot));
    const foreign = Array.from({ length: VECTOR_BYTES }, (_, lane) => FOREIGN * ((wanted >> lane) & 1));
    const amounts = vector(op('v128.const', 'i8x16', ...foreign));
    const after = vector(
      op('i8x16.sub', op('i8x16.add', before, v128.and(losers, amounts)), v128.and(gainers, amounts)),
    );
    // A store goes at most one site beyond a neighbour, and so never into the next row, which may be another thread's.
    for (const { run, length, at } of runs) {
      const bytes = length > 2 ? LANES : length;
      emitter().add(op(`v128.store${8 * bytes}_lane`, at[0], (run * LANES) / bytes, at[1], after));
    }
    // The shift brings each mark's `LISTED` to the top of its byte.
    const unlisted = v128.andnot(losers, op('i16x8.shl', before, int(7)));
    return { first, bits: bitsOf(unlisted, wanted) };
  });
  for (const { first, bits } of fresh) forEachBit(bits, (lane) => list(marks, interior.siteIn(add(first, lane))));
  const count = ({ slot }: Side): Value => interior.countOwnedBy(slot, ahead);
  return sub(count(loser), count(gainer));
}

/** A site of another band is left for that band to list. */
function list(marks: Table, site: Value): void {
  const isInRange = i32.lt_u(i32.sub(wholeCode(site), note('from')), i32.sub(note('to'), note('from')));
  staged.when(emitter().evaluate('i32', isInRange), () => {
    marks.set(site, 0, add(marks.at(site), LISTED));
    emitter().add(
      setEntry(LIST.sites, firstEntry(LIST.length), wholeCode(site)),
      setEntry(LIST.length, int(0), i32.add(firstEntry(LIST.length), int(1))),
    );
  });
}
