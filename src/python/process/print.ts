import { fstatSync } from 'node:fs';
import { frontEnd } from '../../scripting/front-end.js';
import type { Stream } from './child.js';

const HELD_MILLISECONDS = 50;

let isApart: boolean | undefined;
let timer: NodeJS.Timeout | undefined;

/** Shows what Python has printed. */
export function print(stream: Stream, text: Uint8Array): void {
  const front = frontEnd();
  if (front.print) return front.print(stream, text);
  process[stream].write(text);
  if (stream === 'stdout' && !timer && (isApart ??= goesApart())) hold();
}

/** Waking the reader of a pipe takes as long as a small step, so what follows a write closely is gathered. */
function hold(): void {
  process.stdout.cork();
  timer = setTimeout(release, HELD_MILLISECONDS).unref();
  process.once('beforeExit', release).once('exit', release);
}

function release(): void {
  timer = void clearTimeout(timer);
  process.off('beforeExit', release).off('exit', release);
  process.stdout.uncork();
}

/** Where output and messages go to one place, they must keep their order. */
function goesApart(): boolean {
  try {
    return fstatSync(1).ino !== fstatSync(2).ino;
  } catch {
    return false;
  }
}
