/** Slot 0 is 1 while cell code has to stop and look. Slot 1 counts the requests that are not yet met. Where no
 * other thread can set them, slot 2 counts down to the next look. */
export type InterruptSignal = Int32Array;
export const ATTENTION = 0;
export const REQUESTS = 1;
export const COUNTDOWN = 2;

/** How long a step may take to finish before an interrupt breaks into it. */
export const PATIENCE_MS = 4000;

let insistence: NodeJS.Timeout | undefined;

export function createInterruptSignal(): InterruptSignal {
  return new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
}

/** Asks for an interrupt, from any thread, and once more if that has not helped. `notify` follows each request. */
export function requestInterrupt(signal: InterruptSignal, notify: () => void): void {
  const raise = (): void => {
    Atomics.add(signal, REQUESTS, 1);
    Atomics.store(signal, ATTENTION, 1);
    Atomics.notify(signal, ATTENTION);
    notify();
  };
  raise();
  clearTimeout(insistence);
  insistence = setTimeout(() => Atomics.load(signal, REQUESTS) > 0 && raise(), PATIENCE_MS).unref();
}
