import { writeSync } from 'node:fs';
import { constants } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ParameterValues } from '../cc3dml/parameters.js';
import { formatPlace } from '../model/diagnostics.js';
import { solvedFields } from '../model/fields.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../output/frame.js';
import { MOVIE_FORMATS, type RunRequest } from '../runs/request.js';
import { runToFolder } from '../runs/run-to-folder.js';
import { onFirstCtrlC } from '../host/node/ctrl-c/listen.js';
import { placeOf, userFrames } from '../host/user-frames.js';
import { STOP_SIGNALS } from '../host/node/signals.js';
import type { Simulation } from '../project/simulation.js';
import { DivergenceError } from '../engine/divergence.js';
import type { Observer } from '../engine/observer.js';
import { BACKENDS } from '../engine/options.js';
import { contextOf } from '../scripting/attachment.js';
import { frontEnd, setFrontEnd } from '../scripting/front-end.js';
import { FAILED, reportFailure } from './failure.js';
import { setOption, timeSchemeOption, wholeNumberFrom } from './flags.js';
import { ProgressLine } from './progress.js';

interface Flags extends Omit<RunRequest, 'model' | 'parameters' | 'formats'> {
  readonly set?: ParameterValues;
  readonly format?: OutputFormat[];
}

export function define(command: Command): void {
  command
    .argument('<model>', 'a CC3DML file (.xml) or a CompuCell3D project (.cc3d)')
    .requiredOption('--out <folder>', 'where to write the results', notEmpty)
    .option('--steps <n>', "the number of steps (default: the model's)", wholeNumberFrom(0))
    .option('--seed <n>', "the random seed (default: the model's, or else one is drawn)", wholeNumberFrom(0))
    .option('--script <file>', 'a .ts or .js file whose default export is a steppable, or an array of them')
    .option('--python', "run the project's Python, also beside a script, or fail")
    .option('--no-python', "leave the project's Python out")
    .addOption(setOption())
    .option('--threads <n>', "the most threads to use (default: the model's)", wholeNumberFrom(1))
    .addOption(new Option('--backend <name>', 'where the solvers run (default: wasm)').choices(BACKENDS))
    .addOption(timeSchemeOption())
    .option('--output-every <n>', 'also write fields and cells every n steps, under series/', wholeNumberFrom(1))
    .option(
      '--format <list>',
      `any of ${OUTPUT_FORMATS.join(',')} (default: npy, and for a series npy,vtk)`,
      formatList,
    )
    .addOption(new Option('--movie <format>', 'also write a movie of the fields and cells').choices(MOVIE_FORMATS))
    .addOption(
      new Option('--movie-every <n>', 'steps between its frames (default: as --output-every, or for about 100 frames)')
        .argParser(wholeNumberFrom(1))
        .implies({ movie: 'gif' }),
    )
    .option('--checkpoint-every <n>', 'save all that --resume needs every n steps', wholeNumberFrom(1))
    .option('--resume', "carry on from the folder's checkpoint, or start afresh if there is none")
    .addOption(new Option('--overwrite', "replace an earlier run's results").conflicts('resume'))
    .action(run);
}

function notEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give the name of a folder.');
  return text;
}

function formatList(text: string, earlier: OutputFormat[] = []): OutputFormat[] {
  const formats = text.split(',').map((name) => name.trim() as OutputFormat);
  if (formats.every((name) => OUTPUT_FORMATS.includes(name))) return [...earlier, ...formats];
  throw new InvalidArgumentError(`Give any of ${OUTPUT_FORMATS.join(', ')}, with commas between them.`);
}

async function run(model: string, { set, format, ...flags }: Flags): Promise<void> {
  const stop = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => stop.abort(name);
  const onStall = (): void => {
    console.error(`${flags.script ?? model}:1:1: error: a steppable awaits a promise that nothing will ever settle`);
    process.exitCode = FAILED;
  };
  const ready = (simulation: Simulation, resumed: boolean): Observer[] => {
    if (resumed) console.error(`Resuming from step ${simulation.mcs}`);
    else if (flags.resume) console.error(`There is no checkpoint in ${flags.out}; starting from step 0`);
    // A second signal finds no listener, and ends the process at once.
    for (const name of STOP_SIGNALS) process.once(name, onSignal);
    if (flags.script)
      onFirstCtrlC(
        () => onSignal('SIGINT'),
        () => endIfInScript(simulation),
      );
    process.once('beforeExit', onStall);
    return process.stderr.isTTY ? [new ProgressLine(process.stderr)] : [];
  };
  const stopListening = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, onSignal);
    process.off('beforeExit', onStall);
  };
  const filming = (): void => {
    stopListening();
    if (process.stderr.isTTY)
      setFrontEnd({ ...frontEnd(), progress: (noun) => new ProgressLine(process.stderr, noun) });
  };
  const request = { ...flags, model, parameters: set, formats: format };
  const hooks = { signal: stop.signal, ready, filming };
  const { simulation, status, error } = await runToFolder(request, hooks).finally(stopListening);

  if (status === 'interrupted') {
    if (error) reportFailure(error, placeInModel(error, simulation));
    console.error(
      error
        ? stoppedWithin(simulation)
        : `Stopped and saved at step ${simulation.mcs}; to carry on, run the same command with --resume`,
    );
    process.exitCode = 128 + constants.signals[stop.signal.reason as NodeJS.Signals];
  } else if (status !== 'completed') {
    reportFailure(error, placeInModel(error, simulation));
    process.exitCode = FAILED;
  } else if (process.stderr.isTTY) {
    console.error(`Wrote step ${simulation.mcs} to ${flags.out} (seed ${simulation.seed})`);
  }
}

function stoppedWithin({ mcs }: Simulation): string {
  return `Stopped in the middle of step ${mcs}, which cannot be saved; --resume goes on from an earlier checkpoint`;
}

/** Called on top of code that has not let Ctrl-C in. The engine's own work will end, but a script's loop may not. */
function endIfInScript(simulation: Simulation): void {
  Error.stackTraceLimit = Infinity;
  const frames = userFrames(new Error());
  if (frames.length === 0) return;
  const lines = [`${placeOf(frames[0])}: error: the script was interrupted here`, ...frames, stoppedWithin(simulation)];
  process.stdout.uncork();
  writeSync(process.stderr.fd, `${lines.join('\n')}\n`);
  // Unlike an exit, this waits for nothing.
  process.kill(process.pid, 'SIGINT');
}

/** Where in the model's file a run's failure belongs: at the field that diverged, or else at the top. */
function placeInModel(error: unknown, simulation: Simulation): string {
  const name = error instanceof DivergenceError ? error.field : undefined;
  const path = solvedFields(simulation.model).find(({ field }) => field.name === name)?.path;
  return formatPlace(contextOf(simulation).engine.steering.locate({ severity: 'error', message: '', path }));
}
