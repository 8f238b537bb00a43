import type { Cell } from './cell.js';

/** A proposal that the owner of `source` take `target`. The owners differ, and `null` is medium. */
export interface Copy {
  source: number;
  target: number;
  gainer: Cell | null;
  loser: Cell | null;
}
