// A thread that talks to the calculator's process, so that the main thread can block until an answer has come.

import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { workerData, type MessagePort } from 'node:worker_threads';
import { Decoder, send } from '../process/wire.js';

export interface RelayData {
  readonly python: string;
  readonly library: string;
  readonly port: MessagePort;
  /** Counts the messages that have been posted. */
  readonly bell: Int32Array;
}

export type Relayed = { done: unknown } | { askHost: [name: string, requirement: string] } | { ended: string };

const START = 'import sys; sys.path[0] = sys.argv.pop(); import cc3d._ficklab.networks.main';

const { python, library, port, bell } = workerData as RelayData;

function relay(message: unknown): void {
  port.postMessage(message);
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

// The main thread would never hear of an error here while it waits.
process.on('uncaughtException', ({ message }) => relay({ ended: `could not be started (${message})` }));

const child = spawn(python, ['-c', START, library], { stdio: ['pipe', 'ignore', 'pipe', 'pipe'], windowsHide: true });
const [errors, channel] = child.stdio.slice(2) as Socket[];
const decoder = new Decoder(relay);
let lastWords = '';

// What libroadrunner logs is in its errors too, so this is shown only if the process ends.
errors.setEncoding('utf8').on('data', (text: string) => (lastWords = (lastWords + text).slice(-1000)));
channel.on('error', () => {}).on('data', (piece: Buffer) => decoder.take(piece));
port.on('message', (message: object) => send(channel, message));
child.on('close', (code, signal) => {
  const how = signal ? `was ended by ${signal}` : `exited with ${code}`;
  relay({ ended: signal === 'SIGINT' || !lastWords ? how : `${how} (${lastWords.trim().split('\n').at(-1)})` });
});
