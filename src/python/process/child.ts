import { spawn, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../../host/node/folders.js';
import { Decoder, send } from './wire.js';

export type Stream = 'stdout' | 'stderr';

export const LIBRARY = join(PACKAGE_ROOT, 'src', 'python', 'lib');

/** The library goes first, ahead of any real CompuCell3D, and not into the environment, which others would inherit. */
const START = 'import sys; sys.path[0] = sys.argv.pop(); import cc3d._ficklab.main';

const ENVIRONMENT = {
  // A set of strings then has the same order in every run.
  PYTHONHASHSEED: '0',
  MPLBACKEND: 'Agg',
  PYTHONFAULTHANDLER: '1',
};

const MILLISECONDS_TO_EXIT = 3000;
const MILLISECONDS_FOR_LAST_WORDS = 100;
const HAS_GROUPS = process.platform !== 'win32';

const living = new Set<Child>();
process.on('exit', () => living.forEach((child) => child.kill()));

/** A Python process. It keeps this one alive only while it is waited for. */
export class Child {
  private readonly process: ChildProcess;
  private readonly channel: Socket;
  private readonly inbox: unknown[] = [];
  private readonly ended: Promise<void>;
  private end?: Error;
  private wake?: () => void;

  constructor(python: string, print: (stream: Stream, text: Uint8Array) => void) {
    this.process = spawn(python, ['-c', START, LIBRARY], {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, ...ENVIRONMENT },
      // Out of the terminal's reach: what Ctrl-C does to a script is for this process to say.
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    const pipes = this.process.stdio as unknown as Socket[];
    this.channel = pipes[3];
    // A broken pipe is followed by the exit, which says more.
    for (const pipe of pipes) pipe.on('error', () => {}).unref();
    this.process.unref();
    pipes[1].on('data', (text: Buffer) => print('stdout', text));
    pipes[2].on('data', (text: Buffer) => print('stderr', text));
    const decoder = new Decoder((message) => {
      this.inbox.push(message);
      this.wake?.();
    });
    this.channel.on('data', (piece: Buffer) => decoder.take(piece));
    living.add(this);
    this.ended = this.untilEnd();
  }

  send(message: object): void {
    send(this.channel, message);
  }

  /** Throws once the process has ended. */
  async receive(): Promise<unknown> {
    while (this.inbox.length === 0) {
      if (this.end) throw this.end;
      this.process.ref();
      await new Promise<void>((resolve) => (this.wake = resolve));
      this.process.unref();
    }
    return this.inbox.shift();
  }

  /** Raises KeyboardInterrupt in the script. */
  interrupt(): void {
    this.process.stdin!.write('!');
  }

  /** With the processes that its scripts have started. */
  kill(): void {
    try {
      if (HAS_GROUPS && living.has(this)) process.kill(-this.process.pid!, 'SIGKILL');
      else this.process.kill();
    } catch {
      // It has gone already.
    }
  }

  /** Gives it time to close its files. */
  async close(): Promise<void> {
    const deadline = setTimeout(() => this.kill(), MILLISECONDS_TO_EXIT);
    this.channel.end();
    await this.ended;
    clearTimeout(deadline);
  }

  private async untilEnd(): Promise<void> {
    const drained = new Promise((resolve) => this.process.once('close', resolve));
    const reason = await new Promise<string>((resolve) => {
      this.process.once('error', ({ message }) => resolve(`could not be started (${message})`));
      this.process.once('exit', (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with ${code}`));
    });
    this.kill();
    living.delete(this);
    const patience = new AbortController();
    await Promise.race([drained, delay(MILLISECONDS_FOR_LAST_WORDS, undefined, patience)]);
    patience.abort();
    const cause = 'look for a call of os._exit, a crash in a package, or a lack of memory';
    this.end = new Error(`the Python process ${reason}, and what its scripts kept is lost; ${cause}`);
    this.wake?.();
  }
}
