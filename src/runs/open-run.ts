import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { ParameterValues } from '../cc3dml/parameters.js';
import { CellTypes } from '../model/cell-types.js';
import { jsonPieces } from '../model/data/json.js';
import type { Model } from '../model/model.js';
import { checksumOfPieces, sortedEntries } from '../host/checksum.js';
import { ModelFile } from '../project/model-file.js';
import { piffProblem } from '../output/cc3d-text.js';
import { ResultsFolder } from './results-folder.js';
import { removeFramesAfter } from '../output/series.js';
import { Simulation } from '../project/simulation.js';
import type { CheckpointNotes } from './checkpoint.js';
import { loadScript } from './load-script.js';
import { RefusedError } from '../project/refused-error.js';
import type { RunRequest } from './request.js';

export interface OpenRun {
  readonly simulation: Simulation;
  readonly folder: ResultsFolder;
  readonly notes: CheckpointNotes;
  readonly resumed: boolean;
}

/** Makes or resumes a run's simulation and readies its folder. Nothing is deleted until the run is sure to begin. */
export async function openRun(request: RunRequest): Promise<OpenRun> {
  const { out, parameters, resume, overwrite } = request;
  const folder = new ResultsFolder(out, ['npy', ...(request.formats ?? [])], request.movie);
  const problem = request.movie === 'mp4' && (await import('../host/node/ffmpeg.js')).ffmpegProblem();
  if (problem) throw RefusedError.at(folder.movie, problem);
  const file = await ModelFile.open(request.model, {
    parameters,
    python: request.python,
    scripted: request.script !== undefined,
  });
  const script = request.script === undefined ? undefined : await loadScript(request.script);
  const steps = request.steps ?? (file.document && (file.document.model.steps ?? 0));
  const notes = { model: modelChecksum(file, parameters), script: script?.checksum, steps, seconds: 0 };

  const resumed = resume === true && existsSync(folder.checkpoint);
  if (!resumed && !overwrite) refuseEarlierResults(folder, resume ? notes.model : undefined);
  const keepsLength = request.steps !== undefined;
  const { simulation, seconds } = resumed
    ? await (await import('./checkpoint.js')).resumeFrom(folder.checkpoint, request, notes, file.python)
    : {
        simulation: await file.setUp(Simulation, { ...request, outputDir: out }, { keepsLength, isAlone: !script }),
        seconds: 0,
      };
  if (folder.formats.includes('piff')) refuseUnwritableTypes(simulation.model, request.model);
  if (!resumed && keepsLength) simulation.setMaxMCS(request.steps);
  simulation.register(script?.steppables ?? []);

  folder.prepare();
  if (resumed) removeFramesAfter(folder.series, simulation.mcs);
  else folder.clear();
  return { simulation, folder, notes: { ...notes, seconds }, resumed };
}

/** With `--resume`, a run may start afresh over what the same model left without a checkpoint. */
function refuseEarlierResults(folder: ResultsFolder, resumedModel: string | undefined): void {
  const found = folder.earlierResult;
  if (found === undefined) return;
  if (resumedModel === undefined) {
    const fix = 'choose another --out, or add --overwrite to replace them or --resume to carry on';
    throw RefusedError.at(folder.path, `this folder holds an earlier run's results (${found}); ${fix}`);
  }
  const report = folder.readReport();
  if (report && report.modelChecksum !== resumedModel) {
    const fix = 'choose another --out, or use --overwrite to replace them';
    throw RefusedError.at(folder.path, `this folder holds the results of a different model; ${fix}`);
  }
}

function refuseUnwritableTypes({ cellTypes }: Model, place: string): void {
  const problem = new CellTypes(cellTypes).names.map(piffProblem).find(Boolean);
  if (problem) throw RefusedError.at(`${place}:1:1`, problem);
}

/** Neither the length of a run nor its threads make it another model. One that Python builds goes by its script's name. */
function modelChecksum({ document, python }: ModelFile, parameters: ParameterValues = {}): string {
  const model = document ? { ...document.model, steps: undefined, threads: undefined } : basename(python!.script);
  return checksumOfPieces(jsonPieces([model, sortedEntries(parameters)]));
}
