import { extremeEigenvalues, type Interval } from './lanczos.js';

/** The most entries for which finding eigenvalues takes no more than about a second. */
export const MOST_ENTRIES = 500_000;

/** A symmetric matrix as a list of its entries. Those at the same place add up. */
export class SparseMatrix {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly entries: number[] = [];

  constructor(private readonly size: number) {}

  add(row: number, column: number, entry: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.entries.push(entry);
  }

  extremeEigenvalues(): Interval {
    const [rows, columns] = [Int32Array.from(this.rows), Int32Array.from(this.columns)];
    const entries = Float64Array.from(this.entries);
    return extremeEigenvalues(this.size, (vector, product) => {
      product.fill(0);
      for (let i = 0; i < entries.length; i++) product[rows[i]] += entries[i] * vector[columns[i]];
    });
  }
}
