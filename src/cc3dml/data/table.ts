/** What a data file holds, and the line on which each of its rows stands. */
export interface Table<Contents> {
  readonly contents: Contents;
  readonly file: string;
  /** Empty for a grid, whose sites cannot be at fault one by one. */
  readonly lines: Int32Array;
}
