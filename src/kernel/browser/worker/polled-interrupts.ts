import { COUNTDOWN, PATIENCE_MS, REQUESTS } from '../../interrupt-signal.js';
import { Interrupts } from '../../interrupts.js';

/** How long code may keep the event loop waiting before it has to look for itself. */
const LOOK_MS = 100;
/** Cell code reads the clock about this often, and at least once in so many turns of its loops. */
const CLOCK_MS = 4;
const LONGEST_STRIDE = 1023;

/**
 * Interrupts for a worker that shares no memory with its page, and has no service worker. While a loop keeps it busy no
 * message arrives, but it can still download. So the page hands it the addresses of blobs, and revokes one to interrupt.
 */
export class PolledInterrupts extends Interrupts {
  /** Is called now and then while the event loop is kept waiting. */
  whileBusy = (): void => {};
  private readonly tripwires: string[] = [];
  private lastLook = 0;
  private lastClock = 0;
  private lastRequest = 0;
  private stride = 0;

  /** Cell code calls this when its countdown has run out. */
  override readonly gate = (): void => {
    const now = this.look();
    this.attend();
    this.stride = now - this.lastClock < CLOCK_MS ? Math.min(2 * this.stride + 1, LONGEST_STRIDE) : 0;
    this.lastClock = now;
    this.signal[COUNTDOWN] = this.stride;
  };

  constructor() {
    super(new Int32Array(COUNTDOWN + 1));
    // While timers fire messages arrive too, and nothing needs to be downloaded.
    setInterval(() => {
      this.lastLook = performance.now();
      this.insist(this.lastLook);
    }, LOOK_MS / 2);
  }

  lay(tripwire: string): void {
    this.tripwires.push(tripwire);
  }

  /** Counts a request once, whether it is found or told of. */
  trip(tripwire: string): void {
    if (tripwire !== this.tripwires[0]) return;
    this.tripwires.shift();
    this.raise();
  }

  override throwIfRequested(): void {
    this.look();
    super.throwIfRequested();
  }

  /** Gives the time. */
  private look(): number {
    const now = performance.now();
    if (now - this.lastLook < LOOK_MS) return now;
    this.whileBusy();
    while (this.tripwires.length > 0 && isRevoked(this.tripwires[0])) this.trip(this.tripwires[0]);
    this.insist(now);
    return (this.lastLook = performance.now());
  }

  private insist(now: number): void {
    if (this.requests === 1 && now - this.lastRequest > PATIENCE_MS) this.raise();
  }

  private raise(): void {
    this.signal[REQUESTS]++;
    this.signal[COUNTDOWN] = 0;
    this.lastRequest = performance.now();
    this.wake();
  }
}

function isRevoked(url: string): boolean {
  const request = new XMLHttpRequest();
  try {
    request.open('GET', url, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}
