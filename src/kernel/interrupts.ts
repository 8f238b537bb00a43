import { ATTENTION, createInterruptSignal, REQUESTS } from './interrupt-signal.js';

/** Time for library code to notice an interrupt by itself, before the cell stops waiting for it. */
const GRACE_MS = 100;
const STOPPED = 'stopped on request; the variables are kept';

export class Interrupted extends Error {
  override readonly name = 'Interrupted';
}

/**
 * Turns a request to interrupt into an exception in the running code.
 *
 * While a simulation runs, the first request waits for the end of the step, so that the run can carry on later.
 */
export class Interrupts {
  /**
   * Cell code evaluates `gate[signal[0]]` in each loop and function. The optimiser reduces that to a bounds check,
   * whereas `if (signal[0]) …` makes a tight loop box its numbers and run several times slower.
   */
  readonly gate = Object.setPrototypeOf([0], Object.defineProperty({}, 1, { get: () => this.attend() })) as unknown;

  private readonly waiting = new Set<(error: Error) => void>();
  private activeRuns = 0;
  private busy = false;

  constructor(readonly signal = createInterruptSignal()) {}

  /** Runs a task that requests from now on are meant for. */
  async during<Result>(task: () => Promise<Result>): Promise<Result> {
    this.reset();
    this.busy = true;
    try {
      return await task();
    } finally {
      this.busy = false;
      this.reset();
    }
  }

  running(active: boolean): void {
    this.activeRuns += active ? 1 : -1;
    if (this.requests > 0) Atomics.store(this.signal, ATTENTION, 1);
  }

  throwIfRequested(): void {
    if (this.requests > 0) throw new Interrupted(STOPPED);
  }

  /** Settles as `value` does, unless an interrupt comes first. */
  wait<Value>(value: Value | PromiseLike<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void Promise.resolve(value)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** To be called after each request, for code that is waiting and so cannot look at the signal. */
  wake(): void {
    setTimeout(() => {
      if (this.requests === 0 || this.waitsForStep) return;
      for (const reject of this.waiting) reject(this.error());
      this.waiting.clear();
      if (!this.busy) this.reset();
    }, GRACE_MS);
  }

  protected attend(): void {
    if (this.requests > 0 && !this.waitsForStep) throw this.error();
    Atomics.store(this.signal, ATTENTION, 0);
  }

  private error(): Interrupted {
    return new Interrupted(this.activeRuns > 0 ? `${STOPPED}, but a step is left half done` : STOPPED);
  }

  protected get requests(): number {
    return Atomics.load(this.signal, REQUESTS);
  }

  private get waitsForStep(): boolean {
    return this.activeRuns > 0 && this.requests === 1;
  }

  private reset(): void {
    this.signal.fill(0);
  }
}
