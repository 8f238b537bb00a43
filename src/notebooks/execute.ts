import { KERNEL, LANGUAGE_INFO } from '../jupyter/identity.js';
import { STOP_SIGNALS } from '../host/node/signals.js';
import { CellProcess } from './cell-process.js';
import { hasTag, textOf, type Failure, type Notebook } from './notebook.js';
import { OutputCollector } from './output-collector.js';

/**
 * Runs the cells in order, in `folder`, and puts their outputs in the notebook. Stops at the first cell that fails, and
 * gives its number among all cells. The tags `skip-execution` and `raises-exception` mean what they do to nbconvert.
 */
export async function executeNotebook(
  notebook: Notebook,
  folder: string,
): Promise<{ cell: number; failure: Failure } | undefined> {
  const cells = notebook.cells.filter((cell) => cell.cell_type === 'code' && !hasTag(cell, 'skip-execution'));
  for (const cell of cells) Object.assign(cell, { outputs: [], execution_count: null });
  notebook.metadata = { ...notebook.metadata, kernelspec: KERNEL, language_info: LANGUAGE_INFO, widgets: undefined };

  const collector = new OutputCollector();
  const kernel = new CellProcess(folder, (type, content) => collector.add(type, content));
  const stop = (): void => void kernel.stop();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    for (const [index, cell] of cells.filter(({ source }) => textOf(source).trim() !== '').entries()) {
      Object.assign(cell, { outputs: collector.startCell(), execution_count: index + 1 });
      const failure = await kernel.run({ code: textOf(cell.source), executionCount: index + 1 });
      if (failure) collector.add('error', failure as object);
      if (failure && !hasTag(cell, 'raises-exception')) return { cell: notebook.cells.indexOf(cell) + 1, failure };
    }
    return undefined;
  } finally {
    await kernel.stop();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
