import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SimulationOptions } from '../engine/options.js';
import type { ModelFile } from '../project/model-file.js';
import { Simulation } from '../project/simulation.js';
import { contextOf } from '../scripting/attachment.js';
import { setFrontEnd } from '../scripting/front-end.js';
import type { Findings } from './check.js';

/** Starts a project's steppables, and takes no step. What they print goes to standard error, apart from the findings. */
export async function examineWithPython(file: ModelFile, options: SimulationOptions): Promise<Findings> {
  const outputDir = mkdtempSync(join(tmpdir(), 'ficklab-check-'));
  const previous = setFrontEnd({ warn: () => {}, print: (_, text) => void process.stderr.write(text) });
  try {
    const simulation = await file.setUp(Simulation, { ...options, outputDir });
    await simulation.run(0).finally(() => contextOf(simulation).guest?.close?.());
    return { diagnostics: simulation.diagnostics, fields: simulation.stability().fields };
  } finally {
    setFrontEnd(previous);
    rmSync(outputDir, { recursive: true, force: true });
  }
}
