/** The share of a run's time that pictures may take, and the share that is planned for, which leaves a margin. */
const PROMISED_SHARE = 0.1;
const SHARE = 0.07;

/** The shortest time between pictures, in milliseconds. A browser gains nothing from more. */
const LEAST_PAUSE = 80;

/** The first picture loads the rasteriser and warms the compiler, so it takes several times as long as the rest. */
const WARM_UP = 2.5;

/** The last picture is a full figure, with every slice, and costs as much as this many others. */
const LAST_PICTURE = 2;

/** Spreads live pictures over a run so that they, and the full figure at its end, keep within their share of it. */
export class Pacer {
  private readonly began: number;
  private drawnAt: number;
  private spent = 0;
  /** What the next picture is likely to cost. */
  private cost = 10;

  constructor(private readonly now: () => number = () => performance.now()) {
    this.began = this.drawnAt = now();
  }

  /** Calls `draw` if a picture is due, given the share of the run's steps that are done. */
  offer(done: number, draw: () => void): void {
    const now = this.now();
    if (now - this.drawnAt < LEAST_PAUSE) return;
    const stepping = now - this.began - this.spent;
    const whole = stepping / done;
    const reserve = LAST_PICTURE * this.cost;
    const picturesLeft = (SHARE * whole - this.spent - reserve) / this.cost;
    if (
      picturesLeft < 1 ||
      now - this.drawnAt < Math.max((whole - stepping) / picturesLeft, this.cost / PROMISED_SHARE)
    )
      return;
    draw();
    this.drawnAt = this.now();
    this.cost = (this.drawnAt - now) / (this.spent === 0 ? WARM_UP : 1);
    this.spent += this.drawnAt - now;
  }
}
