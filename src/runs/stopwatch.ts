import type { Observer } from '../engine/observer.js';

/** Times the steps of a run without its observers. */
export class Stopwatch {
  private since = 0;

  constructor(public seconds = 0) {}

  /** The observers, between one that stops the watch and one that starts it. */
  around(observers: readonly Observer[]): Observer[] {
    const stop = (): void => void (this.seconds += (performance.now() - this.since) / 1000);
    const start = (): void => void (this.since = performance.now());
    return [{ observe: stop }, ...observers, { begin: start, observe: start }];
  }
}
