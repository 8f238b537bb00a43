// The low 16 bits of the two sites of each draw in a batch, which a few vector comparisons can search.

import { get, i32, int, load, op, set, v128, VECTOR_BYTES, when, type Code } from '../../numerics/wasm/instructions.js';
import { BATCH, DESK } from './desk.js';
import { setEntry } from './table-access.js';

/** Code that enters `source` and `target` for a draw. */
export function noteTags(draw: Code, source = get('source'), target = get('target')): Code[] {
  return [source, target].map((site, i) => setEntry(DESK.tags, i32.mul(draw, int(2)), site, i));
}

/** Code that runs `then` if another draw than this one may have `target` as one of its sites. */
export function whenShared(draw: Code, then: Code): Code[] {
  const { byteOffset, BYTES_PER_ELEMENT } = DESK.tags;
  const matches = Array.from({ length: (2 * BATCH * BYTES_PER_ELEMENT) / VECTOR_BYTES }, (_, i) =>
    op('i16x8.eq', get('probe'), load(get('desk'), byteOffset + i * VECTOR_BYTES)),
  );
  const anyMatch = op(
    'v128.any_true',
    matches.reduce((all, match) => v128.or(all, match)),
  );
  return [...noteTags(draw, int(0), int(0)), set('probe', op('i16x8.splat', get('target'))), when(anyMatch, then)];
}
