import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { namesIn } from '../../../host/files/find-file.js';
import { writeWhole } from '../../../host/files/whole-file.js';
import type { Job, Outcome, Point } from '../../job.js';
import { readStored, writeStored } from '../../results/stored.js';
import { Cluster } from './cluster.js';

const CONTENTS = 'batch.json';

/** The same for every sweep. All that varies reaches a task as arguments or in a file, which no shell reads. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

interface Contents {
  readonly job: Job;
  readonly points: readonly Point[];
  /** If this is missing, the environment says which. */
  readonly cluster?: string;
}

/** One job array: a folder that holds its job, a point for each task, and the tasks' logs. */
export class Batch {
  readonly job: Job;
  readonly points: readonly Point[];
  private readonly clusterName?: string;

  private constructor(
    readonly folder: string,
    contents: Contents,
  ) {
    ({ job: this.job, points: this.points, cluster: this.clusterName } = contents);
  }

  static create(parent: string, contents: Required<Contents>): Batch {
    const batch = new Batch(join(parent, `ficklab-${randomUUID().slice(0, 13)}`), contents);
    writeWhole(batch.script, [SCRIPT]);
    writeStored(join(batch.folder, CONTENTS), contents);
    return batch;
  }

  static open(folder: string): Batch {
    return new Batch(folder, readStored(join(folder, CONTENTS)));
  }

  static allIn(parent: string): Batch[] {
    const folders = namesIn(parent).map((name) => join(parent, name));
    return folders.filter((folder) => existsSync(join(folder, CONTENTS))).map((folder) => Batch.open(folder));
  }

  /** Also the name of its job in Slurm, by which it is found again. */
  get name(): string {
    return basename(this.folder);
  }

  get cluster(): string {
    return this.clusterName ?? Cluster.chosen().name;
  }

  get script(): string {
    return join(this.folder, 'task.sh');
  }

  /** What became of a task that ended with no result. Nothing, if it was cancelled or never began. */
  fateOf(task: number): Outcome | undefined {
    const path = join(this.folder, `${task}.log`);
    if (!existsSync(path)) return undefined;
    const log = readFileSync(path, 'utf8').trim();
    if (log.includes('DUE TO TIME LIMIT')) return { status: 'timeout', reason: "it ran past Slurm's time limit" };
    if (/oom[-_]kill|memory limit/i.test(log)) return { status: 'crashed', reason: "it ran past Slurm's memory limit" };
    if (log.includes(' CANCELLED AT ')) return undefined;
    const cause = /^.*error.*$/im.exec(log)?.[0];
    return { status: 'crashed', reason: `its Slurm task ended with no result${cause ? `: ${cause}` : ''}`, log };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
