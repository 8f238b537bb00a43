import type { Point, PointResult } from '../job.js';

/** The points that have yet to end, shared by all places. */
export class PointQueue {
  /** Settles when every point has ended, or the sweep is stopped. */
  readonly ended: Promise<void>;
  private end!: () => void;
  private readonly waiting: Point[];
  private readonly unfinished: Set<Point>;
  private readonly sleepers: (() => void)[] = [];
  private readonly ending = new AbortController();

  constructor(
    points: readonly Point[],
    /** Takes a point's result, or nothing if the point has stored it itself. If this throws, the sweep stops. */
    private readonly onFinish: (point: Point, result?: PointResult) => void,
    readonly warn: (message: string) => void,
  ) {
    this.waiting = points.toReversed();
    this.unfinished = new Set(points);
    this.ended = new Promise<void>((resolve) => (this.end = resolve)).then(() => this.wake());
  }

  /** Aborts when the sweep is stopped. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  get size(): number {
    return this.unfinished.size;
  }

  /** The next point. While others run, it waits in case one is given back. */
  async take(): Promise<Point | undefined> {
    while (!this.signal.aborted && this.size > 0) {
      if (this.waiting.length > 0) return this.waiting.pop();
      await new Promise<void>((resolve) => this.sleepers.push(resolve));
    }
    return undefined;
  }

  takeAll(): Point[] {
    return this.waiting.splice(0).reverse();
  }

  giveBack(point: Point): void {
    this.waiting.push(point);
    this.wake();
  }

  finish(point: Point, result?: PointResult): void {
    try {
      this.onFinish(point, result);
    } catch (error) {
      return this.stop(error);
    }
    this.unfinished.delete(point);
    if (this.size === 0) this.end();
  }

  stop(reason: unknown): void {
    this.ending.abort(reason);
    this.end();
  }

  private wake(): void {
    for (const resolve of this.sleepers.splice(0)) resolve();
  }
}
