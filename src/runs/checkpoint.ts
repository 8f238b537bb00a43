import { contextOf } from '../scripting/attachment.js';
import { restoreSnapshot, takeSnapshot } from '../scripting/state/snapshot.js';
import { ScriptFiles } from '../output/script-files.js';
import { readSnapshot, writeSnapshot } from '../output/snapshot-file.js';
import { Simulation } from '../project/simulation.js';
import { RefusedError } from '../project/refused-error.js';
import type { RunRequest } from './request.js';
import type { PythonProject } from '../python/program.js';

/** What a checkpoint holds beside its snapshot. */
export interface CheckpointNotes {
  /** The checksum of the model as it was loaded. */
  readonly model: string;
  /** That of the script file, if there was one. */
  readonly script?: string;
  /** The length that was asked of the run, which a script may have changed since. Missing if it was left to Python. */
  readonly steps?: number;
  readonly seconds: number;
}

interface StoredNotes extends CheckpointNotes {
  readonly scriptFiles: [name: string, length: number][];
}

export async function writeCheckpoint(path: string, simulation: Simulation, notes: CheckpointNotes): Promise<void> {
  const context = contextOf(simulation);
  const scriptFiles = (context.outputFolder as ScriptFiles).lengths();
  writeSnapshot(path, { snapshot: await takeSnapshot(context), notes: { ...notes, scriptFiles } });
}

/** The simulation in a checkpoint, if it is one of the run that `expected` describes. */
export async function resumeFrom(
  path: string,
  request: RunRequest,
  expected: CheckpointNotes,
  project: PythonProject | undefined,
): Promise<{ simulation: Simulation; seconds: number }> {
  const refuse = (problem: string, fix: string): never => {
    throw RefusedError.at(path, `this checkpoint ${problem}; ${fix}, or start again with --overwrite`);
  };
  const { snapshot, notes } = readSnapshot<StoredNotes>(path);
  if (notes?.model !== expected.model)
    return refuse('is from a different model', 'give the same model and --set values');
  if (!notes.script !== !expected.script) {
    refuse(
      `is from a run with${notes.script ? '' : 'out'} a script`,
      `${notes.script ? 'give' : 'leave out'} --script`,
    );
  }
  const files = new ScriptFiles(request.out);
  const simulation = await restoreSnapshot(Simulation, snapshot, files, request);
  const { seed, mcs } = simulation;
  if ((request.seed ?? seed) !== seed) refuse(`has the seed ${seed}, not ${request.seed}`, 'leave out --seed');
  const context = contextOf(simulation);
  const { timeScheme } = context.engine.settings;
  if ((request.timeScheme ?? timeScheme) !== timeScheme) {
    const had = timeScheme ? `the time scheme ${timeScheme}` : "the model's own time schemes";
    refuse(`has ${had}, not ${request.timeScheme}`, 'leave out --time-scheme');
  }
  if (notes.steps !== expected.steps) {
    const steps = expected.steps ?? context.engine.steering.xml.document?.model.steps ?? 0;
    if (mcs > steps) refuse(`is at step ${mcs}, past the end at ${steps}`, 'give more --steps');
    simulation.setMaxMCS(steps);
  }
  const python = await context.guest?.save();
  if (python && !project) refuse("is from a run with the project's Python", 'see that it runs, with --python');
  if (!python && project && request.python) refuse('is from a run without Python', 'leave out --python');
  if (!python && project)
    context.engine.warn("this checkpoint is from a run without the project's Python, so it goes on without");
  if (python) {
    const options = {
      project,
      keepsLength: request.steps !== undefined,
      cutsFilesBack: true,
      isAlone: !request.script,
    };
    await (await import('../python/restore.js')).restorePython(context, python, options);
  }
  if (notes.script !== expected.script) {
    context.engine.warn(
      'the script has changed since the checkpoint; for the new one to act from step 0, use --overwrite',
    );
  }
  files.cutBack(notes.scriptFiles);
  return { simulation, seconds: notes.seconds };
}
