import { existsSync } from 'node:fs';
import { DivergenceError } from '../engine/divergence.js';
import type { Observer } from '../engine/observer.js';
import { FileError } from '../host/files/file-error.js';
import { removeWhole } from '../host/files/whole-file.js';
import { npyFiles, writeFrame } from '../output/frame.js';
import { Series } from '../output/series.js';
import type { Simulation } from '../project/simulation.js';
import { VERSION } from '../host/node/version.js';
import { openRun, type OpenRun } from './open-run.js';
import { RefusedError } from '../project/refused-error.js';
import type { RunHooks, RunRequest } from './request.js';
import { Stopwatch } from './stopwatch.js';
import { writePlotWindows } from '../output/plot-windows.js';
import { contextOf } from '../scripting/attachment.js';
import { ScriptError } from '../scripting/steppables/script-error.js';
import { fileNames } from '../output/file-names.js';

export interface RunOutcome {
  readonly simulation: Simulation;
  readonly status: 'completed' | 'interrupted' | 'diverged' | 'failed';
  /** Why it diverged or failed. For an interrupted run, the script that had to be stopped; it then has no checkpoint. */
  readonly error?: unknown;
}

const REPORT_VERSION = 1;

/**
 * Runs a model file into a folder. A run that cannot begin throws a ModelError or a RefusedError, and one that cannot
 * write a FileError. However else it ends, it writes the state that it came to and says how it ended.
 */
export async function runToFolder(request: RunRequest, hooks: RunHooks = {}): Promise<RunOutcome> {
  const run = await RefusedError.onFileError(() => openRun(request));
  const { simulation, folder } = run;
  const { signal } = hooks;
  const { guest } = contextOf(simulation);
  const stopwatch = new Stopwatch(run.notes.seconds);
  const checkpoint = async (): Promise<void> => {
    const { writeCheckpoint } = await import('./checkpoint.js');
    await writeCheckpoint(folder.checkpoint, simulation, { ...run.notes, seconds: stopwatch.seconds });
  };

  const movie =
    request.movie &&
    new (await import('./movie.js')).RunMovie(
      simulation,
      folder.movieFrames,
      simulation.model.steps ?? 0,
      request.movieEvery ?? request.outputEvery,
    );
  const observers = [
    ...(hooks.ready?.(simulation, run.resumed) ?? []),
    ...(movie ? [movie] : []),
    ...writers(request, run, checkpoint),
  ];
  const outcome = await simulation.run(undefined, { signal, observers: stopwatch.around(observers) }).then(
    (): RunOutcome => ({ simulation, status: 'completed' }),
    (error: unknown): RunOutcome => {
      if (error instanceof FileError) throw error;
      if (signal?.aborted && error === signal.reason) return { simulation, status: 'interrupted' };
      if (signal?.aborted && error instanceof ScriptError && guest) return { simulation, status: 'interrupted', error };
      return { simulation, status: error instanceof DivergenceError ? 'diverged' : 'failed', error };
    },
  );

  try {
    if (outcome.status === 'interrupted' && !outcome.error) await checkpoint();
  } finally {
    await guest?.close?.();
    folder.clearFrame();
    writeFrame(simulation.world, folder.path, folder.formats);
    writePlotWindows(contextOf(simulation).world, folder.plots);
    folder.writeReport(report(request, run, outcome, stopwatch.seconds));
  }
  if (movie && outcome.status !== 'interrupted') {
    hooks.filming?.();
    await movie.save(folder.movie);
    // With a checkpoint the run can be made longer, and its movie too.
    if (!existsSync(folder.checkpoint)) removeWhole(folder.movieFrames);
  }
  return outcome;
}

/** The series comes first, so that a checkpoint never stands for a frame that is yet to be written. */
function* writers(
  request: RunRequest,
  { simulation, folder }: OpenRun,
  checkpoint: () => Promise<void>,
): Iterable<Observer> {
  const { outputEvery, checkpointEvery, formats = ['npy', 'vtk'] } = request;
  if (outputEvery) yield new Series(simulation, folder.series, outputEvery, formats);
  if (!checkpointEvery) return;
  // What Python cannot save mostly shows at the start or in the first step, and must not cost the hours until it is due.
  const { guest } = contextOf(simulation);
  const first = simulation.mcs + 1;
  const rehearse = async (): Promise<void> => void (await guest?.save());
  yield { begin: rehearse, observe: (mcs) => (mcs === first ? rehearse() : undefined) };
  // The one at the very end lets a finished run be made longer.
  const isDue = (mcs: number): boolean => mcs % checkpointEvery === 0 || mcs === simulation.model.steps;
  yield { observe: (mcs) => (isDue(mcs) ? checkpoint() : undefined) };
}

function report(
  request: RunRequest,
  { simulation, folder, notes }: OpenRun,
  { status, error }: RunOutcome,
  seconds: number,
): object {
  const { mcs, dim, seed, backend, adapter, threads, parameters, world } = simulation;
  return {
    formatVersion: REPORT_VERSION,
    ficklab: VERSION,
    status,
    error: error instanceof Error ? error.message : undefined,
    steps: mcs,
    dim: [dim.x, dim.y, dim.z],
    seed,
    backend,
    adapter,
    threads,
    timeScheme: contextOf(simulation).engine.settings.timeScheme,
    seconds,
    model: request.model,
    modelChecksum: notes.model,
    script: request.script,
    python: contextOf(simulation).guest ? true : undefined,
    parameters,
    formats: [...new Set(folder.formats)],
    movie: request.movie,
    cellTypes: world.cellTypes.all.map(({ name, id }) => ({ name, id })),
    plots: world.plotWindows.size > 0 ? [...fileNames(world.plotWindows.keys()).values()] : undefined,
    fields: [...npyFiles(world)].map(([name, file]) => ({ name, file })),
  };
}
