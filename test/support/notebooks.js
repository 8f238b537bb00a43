import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ficklab } from './command.js';
import { scratchFolder } from './scratch-folder.js';

/** The text of a notebook. A cell is code, or the members of a cell as Jupyter stores it. */
export function notebookText(cells) {
  const stored = cells.map((cell, index) => {
    const given = typeof cell === 'string' ? { source: cell } : cell;
    const code = given.cell_type === undefined && { cell_type: 'code', outputs: [], execution_count: null };
    return { id: `cell-${index}`, metadata: {}, ...code, ...given };
  });
  const kernelspec = { name: 'ficklab', display_name: 'ficklab', language: 'typescript' };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells: stored });
}

/** Runs cells through `ficklab exec` beside `files`. Gives the command's result, and the text that it wrote. */
export async function execCells(cells, { files = {}, out = 'out.ipynb' } = {}) {
  const folder = scratchFolder({ ...files, 'in.ipynb': notebookText(cells) });
  const result = await ficklab(['exec', join(folder, 'in.ipynb'), '--out', join(folder, out)]);
  return { ...result, path: join(folder, out), written: readFileSync(join(folder, out), 'utf8') };
}
