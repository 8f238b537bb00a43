import type { RunSpan } from '../../engine/observer.js';

const REDRAW_MILLISECONDS = 200;

/** The clock behind a progress bar: when to draw it again, and how long the run has to go. */
export class Countdown {
  private readonly began = performance.now();
  private drawn = this.began;

  constructor(readonly span: RunSpan) {}

  /** In milliseconds. */
  get elapsed(): number {
    return performance.now() - this.began;
  }

  /** The end, which a script may have moved, and the milliseconds until then. Nothing, if it is too soon to redraw. */
  tick(done: number): { to: number; left: number } | undefined {
    const now = performance.now();
    if (now - this.drawn < REDRAW_MILLISECONDS) return undefined;
    this.drawn = now;
    const to = Math.max(done, this.span.to);
    return { to, left: ((now - this.began) * (to - done)) / (done - this.span.from) };
  }
}
