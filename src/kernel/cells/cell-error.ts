import type { SourceProblem } from '../../compiler/compile.js';

/** A cell that is refused before any of it runs. */
export class CellError extends Error {
  constructor(
    override readonly name: 'SyntaxError' | 'TypeError',
    readonly problems: readonly SourceProblem[],
  ) {
    super(problems.map(({ message }) => message).join('\n'));
  }
}
