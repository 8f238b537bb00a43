/** A formula that cannot be read. The message says why, and how to fix it. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
}

/** A formula that uses a name which is not among the known ones. */
export class UnknownNameError extends ExpressionError {
  constructor(
    readonly kind: 'variable' | 'function',
    readonly unknown: string,
    readonly known: readonly string[],
  ) {
    super(`unknown ${kind} "${unknown}"; use one of ${known.join(', ')}`);
  }
}
