import { ModelDocument } from '../../loading/document.js';
import { formatDiagnostic, isError, ModelError } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { DivergenceError } from '../../engine/divergence.js';
import { RefusedError } from '../../runs/refused-error.js';
import { placeOf, userFrames } from '../../host/user-frames.js';
import { Simulation } from '../../project/simulation.js';
import type { Job, Outcome, Point, PointResult } from '../job.js';
import { archiveOf, fieldFiles } from './archive.js';
import type { Workspace } from './workspace.js';

/** Runs one point in this process. However it ends, it gives a result. */
export async function runPoint(job: Job, point: Point, workspace: Workspace): Promise<PointResult> {
  let simulation: Simulation | undefined;
  let outcome: Outcome;
  try {
    const script = await workspace.freshScript();
    simulation = await simulationOf(job, point, workspace.output);
    if (script) simulation.register(script.steppables);
    await simulation.run();
    const measures = await script?.measure(simulation);
    const totals = [...simulation.world.fields.scalars].map(([name, field]): [string, number] => [name, field.total()]);
    outcome = { status: 'ok', totals, measures };
  } catch (error) {
    const { status, reason } = failure(error);
    outcome = { status, reason: workspace.withoutOwnPaths(reason) };
  }
  const world = job.keepsFields && outcome.status === 'ok' ? simulation?.world : undefined;
  return {
    ...outcome,
    warnings: simulation?.diagnostics.map(formatDiagnostic),
    ...(world && fieldFiles(world)),
    archive: archiveOf(world, workspace.takeOutput()),
  };
}

async function simulationOf(job: Job, { parameters, seed }: Point, outputDir: string): Promise<Simulation> {
  const data = new Map(job.data);
  const document = await ModelDocument.fromTree(
    structuredClone(job.model),
    { parameters, scripted: true, readFile: (name) => data.get(name) ?? { fault: 'it did not travel with the sweep' } },
    new Findings(),
  );
  // The points are what runs side by side, so each has one thread.
  const options = { parameters, seed, outputDir, backend: job.backend, threads: 1 };
  const simulation = await Simulation.fromDocument(document, options);
  if (job.steps !== undefined) simulation.setMaxMCS(job.steps);
  return simulation;
}

export function failure(error: unknown): Required<Pick<Outcome, 'status' | 'reason'>> {
  if (error instanceof ModelError) {
    return { status: 'invalid', reason: error.diagnostics.filter(isError).map(formatDiagnostic).join(' | ') };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RefusedError) return { status: 'invalid', reason: message };
  if (error instanceof DivergenceError) return { status: 'diverged', reason: message };
  const place = placeOf(userFrames(error)[0]);
  return { status: 'failed', reason: place ? `${place}: ${message}` : message };
}
