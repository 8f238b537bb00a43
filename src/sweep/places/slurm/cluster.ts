import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { withoutTokens } from '../tokens.js';

/**
 * A user's standing settings that would hide our jobs, or change how a task is told apart, logged, ended or waited for.
 * The others, such as the account, say what a job may use, and pass.
 */
const WITHHELD =
  /^(S(QUEUE|CANCEL|CONTROL)_.*|S(BATCH|LURM)_CLUSTERS|SBATCH_(ARRAY_INX|JOB_NAME|INPUT|OUTPUT|ERROR|OPEN_MODE|SIGNAL|WAIT))$/;

/** What sbatch says at MaxJobCount, before it sleeps and tries again for two minutes. */
const RETRYING = /(queue full|unable to accept job), sleeping and retrying/;

/** What it says at each limit of an association or a QOS on jobs submitted. */
const SUBMIT_LIMIT = /\w*(Max|Grp)SubmitJob\w*/;

/** A task of a job array, or all of its tasks that wait. */
export interface LiveJob {
  readonly name: string;
  /** The array's. */
  readonly id: string;
  readonly partitions: readonly string[];
  /** Why it waits, if it does. */
  readonly reason?: string;
}

/** Slurm may take the same jobs later, or fewer of them now. The message names the limit. */
export class QueueFull extends Error {}

/** Slurm's commands, for one cluster. The local one has no name. */
export class Cluster {
  constructor(readonly name: string) {}

  /** The one to which sbatch would submit. */
  static chosen(): Cluster {
    const variable = process.env.SLURM_CLUSTERS ? 'SLURM_CLUSTERS' : 'SBATCH_CLUSTERS';
    const name = process.env[variable] ?? '';
    if (!/,|^(all|-1)$/i.test(name)) return new Cluster(name);
    throw new Error(`${variable} is "${name}", and a sweep runs on one cluster; set it to one name`);
  }

  /** The most tasks that it could ever take in one array. */
  async largestArray(): Promise<number> {
    const config = await this.run('scontrol', ['show', 'config']);
    const limit = (name: string): number => Number(new RegExp(`\\b${name}\\s*=\\s*(\\d+)`).exec(config)?.[1] ?? 1e6);
    const largest = Math.min(limit('MaxArraySize'), limit('max_array_tasks'), Math.max(1, limit('MaxJobCount') - 1));
    if (largest > 0) return largest;
    throw new Error('this cluster has job arrays turned off; take a node with salloc, and there use --on local');
  }

  /** The jobs with these names that have not ended. */
  async liveJobs(names: readonly string[]): Promise<LiveJob[]> {
    // In a federation, a sibling may run what was submitted here.
    const scope = this.name ? ['--all'] : ['--all', '--federation'];
    const words = [...scope, '--noheader', `--name=${names.join(',')}`, '--format=%j %F %P %T %r'];
    const lines = (await this.run('squeue', words)).matchAll(/^(\S+) (\d+) (\S+) (\S+) (.*)/gm);
    return [...lines].map(([, name, id, partitions, state, reason]) => ({
      ...{ name, id, partitions: partitions.split(',') },
      reason: /PENDING|HOLD|SPECIAL_EXIT/.test(state) ? reason : undefined,
    }));
  }

  async submit(words: readonly string[]): Promise<void> {
    await this.run('sbatch', words).catch((error: Error) => {
      const limit = RETRYING.test(error.message) ? 'MaxJobCount' : SUBMIT_LIMIT.exec(error.message)?.[0];
      throw limit ? new QueueFull(`it is at its limit ${limit}`) : error;
    });
  }

  async cancel(ids: readonly string[]): Promise<void> {
    await this.run('scancel', ['--quiet', ...ids]);
  }

  /** Runs one of Slurm's commands, with no shell between. */
  private async run(command: string, words: readonly string[]): Promise<string> {
    const env = Object.fromEntries(Object.entries(withoutTokens(process.env)).filter(([name]) => !WITHHELD.test(name)));
    const where = this.name ? [`--clusters=${this.name}`] : [];
    const running = promisify(execFile)(command, [...where, ...words], { env, maxBuffer: Infinity });
    running.child.stderr?.on('data', (text: string) => RETRYING.test(text) && running.child.kill());
    try {
      return (await running).stdout;
    } catch (cause) {
      const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
      const absent = `${command} is not on the PATH; run this on the cluster's login node, or use --on local`;
      throw new Error(code === 'ENOENT' ? absent : stderr?.trim().replaceAll('\n', '; ') || message, { cause });
    }
  }
}
