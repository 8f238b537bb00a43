import { get, i32, int, load, op, set, v128, VECTOR_BYTES, when, type Code } from '../../numerics/wasm/instructions.js';
import { setEntry } from './table-access.js';
import type { Tables } from './tables.js';

/** The low 16 bits of the two sites of each draw in a batch, which a few vector comparisons can search. */
export class SiteTags {
  private readonly tags: Uint16Array;

  constructor(tables: Tables, draws: number) {
    this.tags = tables.copy(new Uint16Array(2 * draws));
  }

  /** Code that enters `source` and `target` for a draw. */
  note(draw: Code, source = get('source'), target = get('target')): Code[] {
    return [source, target].map((site, i) => setEntry(this.tags, i32.mul(draw, int(2)), site, i));
  }

  /** Code that runs `then` if another draw than this one may have `target` as one of its sites. */
  whenShared(draw: Code, then: Code): Code[] {
    const { byteOffset, byteLength } = this.tags;
    const matches = Array.from({ length: byteLength / VECTOR_BYTES }, (_, i) =>
      op('i16x8.eq', get('probe'), load(int(0), byteOffset + i * VECTOR_BYTES)),
    );
    const anyMatch = op(
      'v128.any_true',
      matches.reduce((all, match) => v128.or(all, match)),
    );
    return [...this.note(draw, int(0), int(0)), set('probe', op('i16x8.splat', get('target'))), when(anyMatch, then)];
  }
}
