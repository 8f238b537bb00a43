import { fork, type ChildProcess } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Job, Point, PointResult } from '../job.js';
import { withoutTokens } from '../places/tokens.js';

/** The first message only says that the worker is ready. One that is spent is to run no more points. */
export interface FromWorker {
  readonly result?: PointResult;
  readonly isSpent?: boolean;
}

const STDERR_CHARACTERS = 8000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Runs points one at a time in another process, which is replaced whenever a point crashes it or overstays. */
export class PointProcess {
  private worker: WorkerProcess | undefined;

  constructor(private readonly job: Job) {}

  /** Throws only if no process can be started, which is not the point's fault. */
  async run(point: Point): Promise<PointResult> {
    const worker = this.worker?.isAlive ? this.worker : await this.start();
    const { timeLimit } = this.job;
    let timer: NodeJS.Timeout | undefined;
    const overdue = new Promise<FromWorker>((resolve) => {
      if (timeLimit === undefined) return;
      const reason = `it ran past the time limit of ${timeLimit} s`;
      const milliseconds = Math.min(timeLimit * 1000, LONGEST_TIMER);
      timer = setTimeout(resolve, milliseconds, { result: { status: 'timeout', reason }, isSpent: true });
    });
    const { result, isSpent } = await Promise.race([worker.ask(point), overdue]);
    clearTimeout(timer);
    if (isSpent) await this.stop();
    return result!;
  }

  async stop(): Promise<void> {
    await this.worker?.kill();
  }

  private async start(): Promise<WorkerProcess> {
    const worker = (this.worker = new WorkerProcess());
    const { result } = await worker.ask(this.job);
    if (!result) return worker;
    await worker.kill();
    throw new Error(`a process for the points could not be started: ${result.reason}`);
  }
}

class WorkerProcess {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private answer: (message: FromWorker) => void = () => {};

  constructor() {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ficklab-point-')));
    this.child = fork(new URL('./worker.js', import.meta.url), [folder, String(process.pid)], {
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      env: withoutTokens(process.env),
      // The other cores have points of their own, so helper threads for the collector would only wait for them.
      execArgv: ['--single-threaded-gc'],
    });
    let stderr = '';
    this.child.stderr?.on('data', (text: Buffer) => (stderr = (stderr + text.toString()).slice(-STDERR_CHARACTERS)));
    this.child.on('message', (message: FromWorker) => this.answer(message));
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
