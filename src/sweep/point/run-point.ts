import { host } from '#host';
import type { DataReader } from '../../cc3dml/data/data-files.js';
import { ModelDocument } from '../../loading/document.js';
import { formatDiagnostic, isError, ModelError } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { DivergenceError } from '../../engine/divergence.js';
import { RefusedError } from '../../project/refused-error.js';
import { placeOf, userFrames } from '../../host/user-frames.js';
import { Simulation } from '../../project/simulation.js';
import type { Job, Outcome, Point, PointResult } from '../job.js';
import { archiveOf, fieldFiles } from './archive.js';
import type { Workspace } from './workspace.js';
import { join } from '../../host/files/paths.js';
import { writePlotWindows } from '../../output/plot-windows.js';
import { ModelFile } from '../../project/model-file.js';
import { contextOf } from '../../scripting/attachment.js';
import { messageOf } from '../../python/python-error.js';

/** Runs one point in this process. However it ends, it gives a result. */
export async function runPoint(job: Job, point: Point, workspace: Workspace): Promise<PointResult> {
  let simulation: Simulation | undefined;
  let outcome: Outcome;
  try {
    const script = await workspace.freshScript();
    simulation = await simulationOf(job, point, workspace);
    if (script) simulation.register(script.steppables);
    await simulation.run();
    const measures = await script?.measure(simulation);
    const totals = [...simulation.world.fields.scalars].map(([name, field]): [string, number] => [name, field.total()]);
    writePlotWindows(contextOf(simulation).world, join(workspace.output, 'plots'));
    outcome = { status: 'ok', totals, measures };
  } catch (error) {
    const { status, reason } = failure(error);
    outcome = { status, reason: workspace.withoutOwnPaths(reason) };
  }
  if (simulation) await contextOf(simulation).guest?.close?.();
  const world = job.keepsFields && outcome.status === 'ok' ? simulation?.world : undefined;
  return {
    ...outcome,
    warnings: simulation?.diagnostics.map((warning) => workspace.withoutOwnPaths(formatDiagnostic(warning))),
    ...(world && fieldFiles(world)),
    archive: archiveOf(world, workspace.takeOutput(job.project)),
  };
}

async function simulationOf(job: Job, { parameters, seed, index }: Point, workspace: Workspace): Promise<Simulation> {
  const { project, steps, backend, timeScheme } = job;
  // The points are what runs side by side, so each has one thread.
  const options = { parameters, seed, outputDir: workspace.output, backend, timeScheme, threads: 1 };
  const file =
    project &&
    (await ModelFile.open(workspace.freshProject(project), {
      parameters,
      python: true,
      scripted: true,
      isSwept: true,
    }));
  const simulation = file
    ? await file.setUp(Simulation, options, {
        keepsLength: steps !== undefined,
        scanIteration: index,
        isAlone: !job.script,
      })
    : await Simulation.fromDocument(await documentOf(job, parameters), options);
  if (steps !== undefined) simulation.setMaxMCS(steps);
  return simulation;
}

function documentOf(job: Job, parameters: Point['parameters']): Promise<ModelDocument> {
  const data = new Map(job.data);
  const readFile: DataReader = (name) => {
    const read = data.get(name) ?? { fault: 'it did not travel with the sweep' };
    return 'base64' in read ? { file: read.file, bytes: host.fromBase64(read.base64) } : read;
  };
  return ModelDocument.fromTree(structuredClone(job.model!), { parameters, scripted: true, readFile }, new Findings());
}

export function failure(error: unknown): Required<Pick<Outcome, 'status' | 'reason'>> {
  if (error instanceof ModelError) {
    return { status: 'invalid', reason: error.diagnostics.filter(isError).map(formatDiagnostic).join(' | ') };
  }
  const message = messageOf(error);
  if (error instanceof RefusedError) return { status: 'invalid', reason: message };
  if (error instanceof DivergenceError) return { status: 'diverged', reason: message };
  const place = placeOf(userFrames(error)[0]);
  return { status: 'failed', reason: place ? `${place}: ${message}` : message };
}
