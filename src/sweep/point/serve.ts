import { Random } from '../../potts/random.js';
import { setFrontEnd } from '../../scripting/front-end.js';
import type { Job, Point, PointResult } from '../job.js';
import { failure, runPoint } from './run-point.js';
import { warmUp } from './warm-up.js';
import { Workspace } from './workspace.js';

/** The first message only says that the worker is ready. One that is spent is to run no more points. */
export interface FromWorker {
  readonly result?: PointResult;
  readonly isSpent?: boolean;
}

const LOG_CHARACTERS = 10_000;

/** Runs a job's points one after another, in a process or a web worker that it has to itself. */
export class PointServer {
  private readonly workspace: Workspace;
  private log = '';

  constructor(
    private readonly job: Job,
    private readonly folder: string,
  ) {
    this.workspace = new Workspace(folder, job.script);
    // A simulation keeps its own warnings, and they go into the result.
    setFrontEnd({ warn: () => {}, print: (_, text) => this.keep(new TextDecoder().decode(text)) });
  }

  async ready(): Promise<FromWorker> {
    if (this.job.timeLimit !== undefined) await warmUp(this.job, this.folder);
    return {};
  }

  async run(point: Point): Promise<PointResult> {
    this.log = '';
    // A stream apart from the simulation's, so that a script which uses it still repeats.
    const random = new Random(point.seed + 2 ** 31);
    Math.random = () => random.uniform();
    return { ...(await runPoint(this.job, point, this.workspace)), log: this.log || undefined };
  }

  /** Takes what the point prints. */
  keep(text: string): void {
    this.log = (this.log + text).slice(-LOG_CHARACTERS);
  }

  /** The answer for an error that nothing caught. */
  fail(error: unknown): FromWorker {
    const { status, reason } = failure(error);
    return { result: { status, reason: this.workspace.withoutOwnPaths(reason) }, isSpent: true };
  }
}
