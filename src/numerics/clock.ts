/** The time that formulas read, in steps. It is set afresh for each call of a solver, so it has no state to save. */
export class Clock {
  now = 0;
  private start = 0;
  private span = 1;

  /** Begins the stretch of time that a call covers. */
  cover(start: number, span: number): void {
    this.now = this.start = start;
    this.span = span;
  }

  /** Goes to a share of that stretch. */
  moveTo(share: number): void {
    this.now = this.start + share * this.span;
  }

  /** Does some work as if the call covered only a part of its stretch. Both numbers are shares of the whole. */
  within<Result>(from: number, length: number, work: () => Result): Result {
    const { start, span } = this;
    this.cover(start + from * span, length * span);
    try {
      return work();
    } finally {
      this.cover(start, span);
    }
  }
}
