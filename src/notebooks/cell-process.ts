import { fork, type ChildProcess } from 'node:child_process';
import type { Failure } from './notebook.js';

/** What `ficklab exec` sends to the process that runs the cells. */
export interface CellRequest {
  readonly code: string;
  readonly executionCount: number;
}

/** What comes back: messages of Jupyter's iopub channel, and then the end of the cell. */
export type CellEvent =
  { readonly type: string; readonly content: object } | { readonly ended: true; readonly failure?: Failure };

/** A kernel without sockets. It is a process of its own so that a cell that crashes it loses no output. */
export class CellProcess {
  private readonly child: ChildProcess;
  private readonly death: Promise<Failure>;
  private endCell: (failure?: Failure) => void = () => {};

  constructor(folder: string, onOutput: (type: string, content: object) => void) {
    this.child = fork(new URL('../kernel/headless.js', import.meta.url), { cwd: folder });
    this.child.on('message', (event: CellEvent) =>
      'ended' in event ? this.endCell(event.failure) : onOutput(event.type, event.content),
    );
    this.death = new Promise((resolve) => {
      const died = (reason: string): void => {
        const evalue = `the process that runs the cells ended with ${reason}`;
        resolve({ ename: 'KernelDied', evalue, traceback: [`KernelDied: ${evalue}`] });
      };
      this.child.on('error', ({ message }) => died(message));
      this.child.on('close', (code, signal) => died(signal ?? `exit code ${code}`));
    });
  }

  /** Gives the error, if the cell fails. */
  run(request: CellRequest): Promise<Failure | undefined> {
    const ended = new Promise<Failure | undefined>((resolve) => (this.endCell = resolve));
    this.child.send(request);
    return Promise.race([ended, this.death]);
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.death;
  }
}
