import type { Point, PointResult } from '../job.js';

/** The points that have yet to end, shared by all places. */
export class PointQueue {
  /** Settles when every point has ended, or the sweep is stopped. */
  readonly ended: Promise<void>;
  private end!: () => void;
  private waiting: Point[];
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
      const [point] = this.takeNow(1);
      if (point) return point;
      await new Promise<void>((resolve) => this.sleepers.push(resolve));
    }
    return undefined;
  }

  /** Up to so many of the points that wait. */
  takeNow(most = Infinity): Point[] {
    const points: Point[] = [];
    while (points.length < most && this.waiting.length > 0) {
      const point = this.waiting.pop()!;
      if (this.unfinished.has(point)) points.push(point);
    }
    return points;
  }

  /** Gives points back, behind those that wait. Their place may yet finish them: the first result counts. */
  offer(points: readonly Point[]): void {
    this.waiting.unshift(...points);
    this.wake();
  }

  withdraw(points: readonly Point[]): void {
    this.waiting = this.waiting.filter((point) => !points.includes(point));
  }

  finish(point: Point, result?: PointResult): void {
    if (!this.unfinished.has(point)) return;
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
