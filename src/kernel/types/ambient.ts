/** What every runtime has, and the converter does not know of. */
export const LANGUAGE = `
  var WebAssembly: any;
  interface Array<T> {
    findLast(test: (value: T, index: number, array: T[]) => unknown): T | undefined;
    findLastIndex(test: (value: T, index: number, array: T[]) => unknown): number;
    toReversed(): T[];
    toSorted(compare?: (a: T, b: T) => number): T[];
    toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
    with(index: number, value: T): T[];
  }
  interface ReadonlyArray<T>
    extends Pick<T[], 'findLast' | 'findLastIndex' | 'toReversed' | 'toSorted' | 'toSpliced' | 'with'> {}`;

export const CONSOLE = `var console: { ${Object.keys(console)
  .map((name) => `${name}(...values: any[]): any`)
  .join('; ')} };`;
