import { StringDecoder } from 'node:string_decoder';
import { relayInheritedOutput } from '../../host/node/inherited-output.js';
import type { StreamName } from './output.js';

/** Diverts all that the process prints, `console` and child processes included. */
export function captureStreams(write: (name: StreamName, text: string) => void): void {
  relayInheritedOutput();
  for (const name of ['stdout', 'stderr'] as const) {
    const decoder = new StringDecoder('utf8');
    // Whatever started the kernel may have handed down its terminal, and a notebook is not one.
    process[name].isTTY = false;
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(name, typeof chunk === 'string' ? chunk : decoder.write(chunk));
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  }
}
