import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { withoutTokens } from '../tokens.js';

/** The most tasks that this cluster takes in one array. */
export async function largestArray(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map((limit) => limit.exec(config)?.[1]);
  const largest = Math.min(Number(limits[0] ?? 1001), Number(limits[1] ?? Infinity));
  if (largest > 0) return largest;
  throw new Error('this cluster has job arrays turned off; take a node with salloc, and there use --on local');
}

/** The id of each job with one of these names that is waiting or running. */
export async function liveJobs(names: readonly string[]): Promise<Map<string, string>> {
  if (names.length === 0) return new Map();
  const listing = await slurm('squeue', ['--all', '--noheader', `--name=${names.join(',')}`, '--format=%j %F']);
  return new Map([...listing.matchAll(/^(\S+) (\d+)/gm)].map(([, name, id]) => [name, id]));
}

/** Gives the new job's id. */
export async function submit(words: readonly string[]): Promise<string> {
  return (await slurm('sbatch', ['--parsable', ...words])).trim().split('\n').at(-1)!.split(';')[0];
}

export async function cancel(ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await slurm('scancel', ['--quiet', ...ids]);
}

/** Runs one of Slurm's commands, with no shell between. */
async function slurm(command: string, words: readonly string[]): Promise<string> {
  // A user's standing filters for squeue could hide our jobs.
  const env = Object.entries(withoutTokens(process.env)).filter(([name]) => !/^S(QUEUE|CANCEL)_/.test(name));
  try {
    return (await promisify(execFile)(command, words, { env: Object.fromEntries(env), maxBuffer: Infinity })).stdout;
  } catch (cause) {
    const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
    const absent = `${command} is not on the PATH; run this on the cluster's login node, or use --on local`;
    throw new Error(code === 'ENOENT' ? absent : stderr?.trim().replaceAll('\n', '; ') || message, { cause });
  }
}
