import type { Allocator } from '../workspace.js';
import type { Stage } from './factoring.js';
import type { Pass, Step } from './kernels.js';

/** The positions of a batch that fit in a first-level cache, with room to spare. */
const CACHED_POSITIONS = 450;

/** A pass leaves independent blocks. Finishing some before the next keeps a long transform in the fastest cache. */
export function depthFirst([stage, ...later]: Stage[], starts: number[], length: number, arena: Allocator): Pass[] {
  if (!stage) return [];
  const inner =
    length <= CACHED_POSITIONS
      ? depthFirst(later, starts, length, arena)
      : starts.flatMap((start) =>
          pieces(stage, start, length).flatMap(([at, size]) => depthFirst(later, [at], size, arena)),
        );
  return [passOver(stage, starts, length, arena), ...inner];
}

/** The same, there and back. */
export function convolving(
  [stage, ...later]: Stage[],
  start: number,
  length: number,
  filter: (start: number, length: number) => Step[],
  arena: Allocator,
): Step[] {
  if (!stage) return filter(start, length);
  const pass = passOver(stage, [start], length, arena);
  const inner = pieces(stage, start, length).flatMap(([at, size]) => convolving(later, at, size, filter, arena));
  return [pass, ...inner, mirrored(pass)];
}

/** Cuts what a stage leaves into runs of whole blocks that fit in the cache, if one does. */
function pieces({ span }: Stage, start: number, length: number): [start: number, length: number][] {
  const size = span * Math.max(1, Math.floor(CACHED_POSITIONS / span));
  return range(Math.ceil(length / size)).map((i) => [start + i * size, Math.min(size, length - i * size)]);
}

export function passOver(stage: Stage, starts: readonly number[], length: number, arena: Allocator): Pass {
  const blockLength = stage.radix * stage.span;
  const blocks = arena.allocate(Int32Array, (starts.length * length) / blockLength);
  blocks.set(starts.flatMap((start) => range(length / blockLength).map((i) => start + i * blockLength)));
  return { ...stage, blocks };
}

export function mirrored<Forward extends Stage>(stage: Forward): Forward {
  return stage.butterfly === 'split' ? { ...stage, butterfly: 'merge' } : stage;
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
