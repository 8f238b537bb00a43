/** Gives a worker what Node has and ficklab uses. */

const waiting: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.onmessage = () => waiting.shift()!();

/** Browsers hold a chain of timers back by 4 ms each, and by far more in a tab that is hidden. */
function setImmediate(then: () => void): void {
  waiting.push(then);
  port2.postMessage(null);
}

/** A page that is served by plain http has none. */
function randomUUID(): string {
  return '00000000-0000-4000-8000-000000000000'.replace(/0/g, () =>
    (crypto.getRandomValues(new Uint8Array(1))[0] & 15).toString(16),
  );
}

Object.assign(globalThis, { setImmediate });
if (!crypto.randomUUID) Object.assign(crypto, { randomUUID });
