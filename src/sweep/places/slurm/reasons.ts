/** What Slurm's reasons for a job's waiting mean to a sweep. */
import type { LiveJob } from './cluster.js';

/** The job asks for what it will never be given. Each has its fix. */
const HOPELESS: readonly [reason: RegExp, fix: string][] = [
  [/^PartitionTimeLimit|Max(WallDuration|\w+Minutes)PerJob/, 'lower --time, or choose another --partition'],
  [/^MaxMemPerLimit|MaxMem(ory)?Per(Job|Node)/, 'lower --memory, or choose another --partition'],
  [/^(InvalidAccount|AccountNotAllowed)/, 'set SBATCH_ACCOUNT to an account that may use this partition'],
  [/^(InvalidQOS|QOSNotAllowed)|not permitted to use this partition/, 'check SBATCH_QOS and SBATCH_ACCOUNT'],
  [/^Reservation(Deleted|Invalid)/, 'check SBATCH_RESERVATION'],
  [/^DependencyNeverSatisfied/, 'give the same command again'],
  [
    /^(PartitionConfig|BadConstraints|QOSMin)|Max\w+Per(Job|Node)/,
    'check --time, --memory, --partition and any SBATCH_ variable',
  ],
];

/** The job only waits its turn, or Slurm has yet to look at it. */
const ORDINARY = /^(None|Priority|Resources|Dependency|JobArrayTaskLimit|BeginTime|Prolog|Cleaning|SchedDefer)$/;

/** The reason and its fix, if the job can never start. */
export function whyNever({ reason = '', partitions }: LiveJob): string | undefined {
  // Slurm gives the reason of only one of the partitions.
  if (partitions.length > 1) return undefined;
  const fix = HOPELESS.find(([pattern]) => pattern.test(reason))?.[1];
  return fix && `${reason}; ${fix}`;
}

export function isOrdinary(reason: string): boolean {
  return ORDINARY.test(reason);
}
