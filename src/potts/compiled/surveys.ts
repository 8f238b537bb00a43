// The passes over the lattice and the cells with which a sweep is prepared.

import { LANES } from '../../lattice/grid.js';
import { func, int, op, v128, VECTOR_BYTES, type Code } from '../../numerics/wasm/instructions.js';
import { bitsOf } from '../memory/interior.js';
import type { Move } from '../move.js';
import { Emitter, emitter, local, wholeCode, type Assumption } from '../staged/emitter.js';
import {
  add,
  and,
  bitCount,
  choose,
  differ,
  forRange,
  less,
  lowestBit,
  lowestPlace,
  min,
  multiple,
  or,
  quotient,
  sub,
  sum,
  Variable,
  when,
  without,
  type Value,
} from '../staged/index.js';
import { LISTED } from '../sweep/frontier.js';
import { LIST } from './desk.js';
import type { KernelParts } from './parts.js';
import { address, firstEntry, setEntry } from './table-access.js';

/** The frontier's passes, and the functions of `Surveys`, for which sites have one byte of marks. */
export function surveyFunctions(parts: KernelParts, assumptions: Assumption[]): Code[] {
  const define = (name: string, parameters: string[], body: (...values: Value[]) => Value | void): Code => {
    const writer = new Emitter(assumptions);
    const lines = writer.write(() => writer.add(wholeCode(body(...parameters.map((own) => local(own))) ?? 0)));
    const types = Object.fromEntries(parameters.map((own) => [own, 'i32' as const]));
    return func({ name, exported: true, parameters: types, result: 'i32', locals: writer.locals }, ...lines);
  };
  const { survey, prune } = parts.frontier.staged;
  const passes = [define('survey', ['from', 'to'], survey), define('prune', [], prune)];
  if (!parts.hasBands) return passes;
  return [
    ...passes,
    define('count', ['from', 'to'], (from, to) => count(parts, from, to)),
    define('list', ['from', 'to', 'list', 'kept'], (from, to, _, kept) => list(parts, from, to, kept)),
    define('warm', ['from', 'to'], (from, to) => warm(parts, from, to)),
    define('claim', ['from', 'to'], (from, to) => claim(parts, from, to)),
    define('tie', ['slots', 'bands'], (slots, bands) => tie(parts, slots, bands)),
  ];
}

function forEachVector(from: Value, to: Value, lanes: number, visit: (first: Value) => void): void {
  forRange(0, quotient(add(sub(to, from), lanes - 1), lanes), (i) => visit(add(from, multiple(i, lanes))));
}

const vector = (code: Code): Code => emitter().evaluate('v128', code).code;
const bytes = (value: Value): Code => op('i8x16.splat', wholeCode(value));
const LANE_NUMBERS = op('v128.const', 'i8x16', ...Array.from({ length: VECTOR_BYTES }, (_, lane) => lane));

/** Sixteen sites' marks, those of the sites that come before `to`, and those of these that have another owner in range. */
function marksAt({ frontier }: KernelParts, first: Value, to: Value): Record<'marks' | 'inRange' | 'isOn', Code> {
  const marks = vector(op('v128.load', ...address(frontier.marks, wholeCode(first))));
  const inRange = vector(op('i8x16.lt_s', LANE_NUMBERS, bytes(min(sub(to, first), VECTOR_BYTES))));
  return { marks, inRange, isOn: vector(v128.and(op('i8x16.gt_u', marks, bytes(LISTED)), inRange)) };
}

function count(parts: KernelParts, from: Value, to: Value): Value {
  const total = new Variable('whole');
  forEachVector(from, to, VECTOR_BYTES, (first) => total.add(bitCount(bitsOf(marksAt(parts, first, to).isOn))));
  return total.value;
}

function list(parts: KernelParts, from: Value, to: Value, kept: Value): void {
  const length = new Variable('whole', emitter().evaluate('i32', firstEntry(LIST.length)));
  const [dropped, listed] = [sub(LISTED, kept), LISTED].map((bit) => vector(bytes(bit)));
  forEachVector(from, to, VECTOR_BYTES, (first) => {
    const { marks, inRange, isOn } = marksAt(parts, first, to);
    const before = vector(v128.andnot(marks, v128.and(dropped, inRange)));
    const added = vector(v128.andnot(isOn, op('i8x16.eq', v128.and(before, listed), listed)));
    emitter().add(
      op('v128.store', ...address(parts.frontier.marks, wholeCode(first)), v128.or(before, v128.and(added, listed))),
    );
    when(bitsOf(isOn), () => {
      const bits = bitsOf(added);
      for (const half of [0, 8]) append(parts, length, add(first, half), and(quotient(bits, 2 ** half), 0xff));
    });
  });
  emitter().add(setEntry(LIST.length, int(0), wholeCode(length.value)));
}

/** For each byte, the places of its bits. */
const BIT_PLACES = Array.from({ length: 256 }, (_, bits) => {
  const places = [0, 1, 2, 3, 4, 5, 6, 7];
  return places.sort((a, b) => ((bits >> b) & 1) - ((bits >> a) & 1));
}).flat();

/** Lists those of eight sites whose bits are set, with no branch. It may write eight entries beyond the list's end. */
function append({ memory: { tables } }: KernelParts, length: Variable, first: Value, bits: Value): void {
  const places = tables.constant(BIT_PLACES);
  for (const lane of [0, LANES]) {
    const sites = op(
      'i32x4.add',
      op('v128.load', ...places.address(multiple(bits, 8), lane)),
      op('i32x4.splat', wholeCode(first)),
    );
    emitter().add(op('v128.store', ...address(LIST.sites, wholeCode(length.value), lane), sites));
  }
  length.add(bitCount(bits));
}

/**
 * Brings what draws will read into this core's cache. In lattice order that is far quicker than as they fall.
 * WebAssembly has no instruction for it, and a load is compiled only if its value is used, so they are added up.
 */
function warm({ memory: { owners, types, records }, frontier, terms }: KernelParts, from: Value, to: Value): Value {
  const total = new Variable('whole');
  forEachVector(from, to, VECTOR_BYTES, (site) => {
    const marks = op('v128.load', ...address(frontier.marks, wholeCode(site)));
    when(emitter().evaluate('i32', op('v128.any_true', marks)), () => {
      const fields = terms.flatMap((term) => term.footprint?.(site) ?? []).map((value) => less(value, 0));
      total.add(sum([records.volumeOf(owners.at(site)), types.at(site), ...fields]));
    });
  });
  return total.value;
}

function bandsNear(
  {
    memory: {
      tissue: { grid },
    },
    nearBands,
  }: KernelParts,
  site: Value,
): Value {
  return nearBands.at(quotient(sub(site, grid.origin), grid.strides[grid.axes.length - 1]));
}

function claim(parts: KernelParts, from: Value, to: Value): void {
  const {
    memory: { owners },
    claims,
  } = parts;
  forEachVector(from, to, LANES, (first) => {
    when(emitter().evaluate('i32', op('v128.any_true', op('v128.load', ...owners.address(first)))), () => {
      const near = bandsNear(parts, first);
      const slots = Array.from({ length: LANES }, (_, lane) => owners.at(first, lane));
      when(
        differ(
          slots.reduce<Value>((bits, slot) => and(bits, claims.at(slot)), near),
          near,
        ),
        () => {
          for (const slot of slots)
            emitter().add(op('drop', op('i32.atomic.rmw.or', ...claims.address(slot), wholeCode(near))));
        },
      );
    });
  });
}

/** Keeps the claims right when a cell gains a site. */
export function followClaims(parts: KernelParts, { gainer: { slot }, target }: Move): void {
  const { claims } = parts;
  const near = bandsNear(parts, target);
  when(near, () => when(without(near, claims.at(slot)), () => claims.set(slot, 0, or(claims.at(slot), near))));
}

function tie({ memory, terms, frozen, claims, ties }: KernelParts, slots: Value, active: Value): void {
  const links = memory.linkTables.filter((table) => table.isUsed());
  const byCluster = terms.some(({ joinsClusters }) => joinsClusters);
  const mayBeJoined = links.some(({ options }) => options.forming);
  forRange(1, slots, (slot) => {
    const bands = new Variable('whole', claims.at(slot));
    // Walls of frozen cells may span the lattice, but nothing writes to them.
    if (frozen && !mayBeJoined) bands.set(choose(frozen.at(memory.typeOf(slot)), 0, bands.value));
    for (const table of links.filter(({ options }) => !options.anchored)) {
      table.forEachPartner(slot, (other) => bands.set(or(bands.value, claims.at(other))));
    }
    if (byCluster) {
      // The second column gathers the claims on a cluster.
      const cluster = memory.clusterOf(slot);
      bands.set(or(bands.value, claims.at(cluster, 1)));
      claims.set(cluster, 1, bands.value);
    }
    const all = and(bands.value, active);
    when(sub(all, lowestBit(all)), () => ties.set(lowestPlace(all), 0, or(ties.at(lowestPlace(all)), all)));
  });
}
