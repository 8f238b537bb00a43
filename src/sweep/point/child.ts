import { fork, type ChildProcess } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Job, Point } from '../job.js';
import { withoutTokens } from '../places/tokens.js';
import type { FromWorker } from './serve.js';

const STDERR_CHARACTERS = 8000;

/** A process that runs `worker.ts`. In a browser `'#point-child'` is `browser/child.ts`. */
export class WorkerProcess {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private answer: (message: FromWorker) => void = () => {};

  constructor() {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ficklab-point-')));
    this.child = fork(new URL('./worker.js', import.meta.url), [folder, String(process.pid)], {
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
      env: withoutTokens(process.env),
      // The other cores have points of their own, so helper threads for the collector would only wait for them.
      execArgv: ['--single-threaded-gc'],
    });
    let stderr = '';
    this.child.stderr?.on('data', (text: Buffer) => (stderr = (stderr + text.toString()).slice(-STDERR_CHARACTERS)));
    const archive: Uint8Array[] = [];
    this.child.on('message', (message: FromWorker | Uint8Array) => {
      if (message instanceof Uint8Array) archive.push(message);
      else this.answer({ ...message, result: message.result && { ...message.result, archive: archive.splice(0) } });
    });
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', ({ message }) => resolve(message));
      this.child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((how) => {
      this.isAlive = false;
      rmSync(folder, { recursive: true, force: true });
      const cause = /heap out of memory|^\w*Error\b.*/m.exec(stderr)?.[0];
      this.answer({
        result: { status: 'crashed', reason: `its process ended with ${how}${cause ? `: ${cause}` : ''}` },
      });
    });
  }

  /** Gives the worker's next message, or a crash if it ends first. */
  ask(question: Job | Point): Promise<FromWorker> {
    // If the message cannot be sent then the process has ended, and that is the answer.
    this.child.send(question, () => {});
    return new Promise((resolve) => (this.answer = resolve));
  }

  kill(): Promise<void> {
    this.child.kill('SIGKILL');
    return this.ended;
  }
}
