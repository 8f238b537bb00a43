import type { Allocator } from '../workspace.js';
import type { Complex } from './complex.js';

/** One term of a sparse complex matrix. Terms in the same place add up. */
export interface Entry extends Complex {
  readonly row: number;
  readonly column: number;
}

export function transposed(entries: readonly Entry[]): Entry[] {
  return entries.map(({ row, column, re, im }) => ({ row: column, column: row, re, im }));
}

/** A sparse complex matrix in compressed rows, where a kernel can read it. */
export interface SparseMatrix {
  /** The number of entries in each row. */
  readonly rowSizes: Int32Array;
  readonly columns: Int32Array;
  /** A real and an imaginary part for each entry. */
  readonly weights: Float64Array;
}

export function compress(entries: readonly Entry[], rows: number, arena: Allocator): SparseMatrix {
  const rowSizes = arena.allocate(Int32Array, rows);
  const columns = arena.allocate(Int32Array, entries.length);
  const weights = arena.allocate(Float64Array, 2 * entries.length);
  entries
    .toSorted((a, b) => a.row - b.row)
    .forEach(({ row, column, re, im }, index) => {
      rowSizes[row]++;
      columns[index] = column;
      weights[2 * index] = re;
      weights[2 * index + 1] = im;
    });
  return { rowSizes, columns, weights };
}
