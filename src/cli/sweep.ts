import { constants } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { STOP_SIGNALS } from '../host/node/signals.js';
import type { SweepOptions } from '../sweep/options.js';
import type { Value } from '../project/scan/values.js';
import { valuesOfText } from '../project/scan/values.js';
import { firstFailures, tally, warnOfPoints } from '../sweep/results/summary.js';
import { runSweep, type SweepResults } from '../sweep/run-sweep.js';
import { BACKENDS } from '../engine/options.js';
import { BAD_INPUT, FAILED } from './failure.js';
import { settingOption, timeSchemeOption, wholeNumberFrom } from './flags.js';
import { ProgressLine } from './progress.js';

interface Flags extends Omit<SweepOptions, 'parameters' | 'signal'> {
  readonly out: string;
  readonly set?: Record<string, Value[]>;
}

export function define(command: Command): void {
  command
    .argument('<model>', 'a CC3DML file (.xml), or a CompuCell3D project (.cc3d) with or without a parameter scan')
    .requiredOption('--out <folder>', 'where to write results.csv; the same folder again runs only what is missing')
    .addOption(settingOption('--set <name=values>', 'values for {{name}}: a,b,c or from:to:step; repeatable', values))
    .option('--seeds <n>', 'run each combination with the seeds 1 to n (default: 1)', wholeNumberFrom(1))
    .option('--steps <n>', "the number of steps (default: the model's)", wholeNumberFrom(0))
    .option('--script <file>', 'a .ts or .js file that exports steppables by default, a function measure, or both')
    .option('--include <file>', 'a file that the script reads; repeatable', append)
    .option('--python', "run the project's Python, also beside a script's steppables, or fail")
    .option('--no-python', "leave the project's Python out")
    .addOption(new Option('--backend <name>', 'where the solvers run (default: wasm)').choices(BACKENDS))
    .addOption(timeSchemeOption())
    .option('--time-limit <seconds>', 'the most time that one point may take', seconds)
    .option('--no-fields', 'keep no final fields')
    .option('--on <place>', "local (the default), slurm, or a Jupyter server's address; repeatable", append)
    .option('--jobs <n>', 'the most points at once in each place (default: its cores)', wholeNumberFrom(1))
    .option('--partition <name>', "Slurm's partition")
    .option('--time <limit>', "Slurm's time for each point, such as 1:30:00")
    .option('--memory <size>', "Slurm's memory for each point, such as 2G")
    .option('--detach', 'submit to Slurm and leave; the same command again collects')
    .option('--retry', 'also run again the points that did not end well')
    .addOption(new Option('--overwrite', "discard the folder's earlier results").conflicts('retry'))
    .addHelpText('after', "\nA Jupyter server's token is read from JUPYTER_TOKEN.")
    .action(sweep);
}

function values(text: string): Value[] {
  try {
    return valuesOfText(text);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message.replace(/^a /, 'A ')}.`);
  }
}

function seconds(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function append(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

async function sweep(model: string, { set, out, ...flags }: Flags): Promise<void> {
  const stop = new AbortController();
  // A second signal finds no listener, and ends the process at once.
  for (const name of STOP_SIGNALS) process.once(name, () => stop.abort(name));
  const progress = process.stderr.isTTY ? new ProgressLine(process.stderr, 'point') : undefined;
  try {
    const results = await runSweep(model, out, { ...flags, parameters: set, signal: stop.signal }, progress);
    process.exitCode = report(results, flags.detach);
  } catch (error) {
    if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
    console.error('Stopped. The points that had ended are kept; to carry on, run the same command');
    process.exitCode = 128 + constants.signals[error as NodeJS.Signals];
  }
}

/** Gives the exit code. Points that fail are findings of a sweep, unless all do. */
function report({ entries, folder, reused }: SweepResults, isDetached = false): number {
  warnOfPoints(entries);
  for (const line of firstFailures(entries)) console.error(line);
  console.error(`${tally(entries)}${reused ? ` (${reused} from earlier)` : ''}. Wrote ${folder.table}`);
  const statuses = new Set(entries.map(({ status }) => status));
  if (statuses.has('missing')) {
    console.error(`To ${isDetached ? 'collect' : 'run'} the missing points, give the same command again`);
    return isDetached ? 0 : FAILED;
  }
  if (statuses.has('ok')) return 0;
  return statuses.size === 1 && statuses.has('invalid') ? BAD_INPUT : FAILED;
}
