import { op, pairwise, v128, VECTOR_BYTES, type Code } from '../../../wasm/instructions.js';
import type { Shape, Slot } from '../shape.js';
import type { Frame } from './frame.js';

const CODE_BYTES = Uint16Array.BYTES_PER_ELEMENT;

/** Whether a kernel looks up enough by material to gain from a second path for material 0. */
export function hasBackgroundPath({ codes, updates }: Shape): boolean {
  const isCostly = updates.some(
    ({ transport, sources }) => transport && ('half' in transport.faces || sources?.uptake),
  );
  return codes !== undefined && isCostly;
}

/** Runs `general` if any of the material codes at these places is not 0, and `short` otherwise. */
export function unlessBackground(frame: Frame, codes: Slot, places: number[], general: Code[], short: Code[]): Code {
  const starts: number[] = [];
  for (const place of places.toSorted((a, b) => a - b)) {
    if (place >= (starts.at(-1) ?? -Infinity) + VECTOR_BYTES / CODE_BYTES) starts.push(place);
  }
  const all = pairwise(
    v128.or,
    starts.map((start) => frame.access('v128.load', codes, CODE_BYTES, start)),
  );
  // The first code is read anyway, and inside a tissue it settles the matter.
  const tests = [frame.access('i32.load16_u', codes, CODE_BYTES, places[0]), op('v128.any_true', all)];
  const tried = op('block', ...tests.map((test) => op('br_if', 0, test)), ...short, op('br', 1));
  return op('block', tried, ...general);
}
