import type { SourceProblem } from '../../node/scripts/compile.js';

/** A cell that is refused before any of it runs. */
export class CellError extends Error {
  constructor(
    override readonly name: 'SyntaxError' | 'TypeError',
    readonly problems: readonly SourceProblem[],
  ) {
    super(problems.map(({ message }) => message).join('\n'));
  }
}
