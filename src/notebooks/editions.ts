// A cell tagged `solution` is Markdown that follows a cell tagged `exercise`. Its first block of code is that cell, solved.

import { dirname, resolve } from 'node:path';
import { readWhole, writeWhole } from '../host/files/whole-file.js';
import { RefusedError } from '../project/refused-error.js';
import { executeNotebook } from './execute.js';
import { hasTag, notebookText, readNotebook, textOf, type Notebook, type NotebookCell } from './notebook.js';

export const EDITIONS = ['student', 'teacher'] as const;
export type Edition = (typeof EDITIONS)[number];

const CODE_BLOCK = /^```.*\n([^]*?)\n```\n*/m;
const FOLD = /<\/?details>|<summary>.*?<\/summary>/g;

/** Copies a file: a notebook in an edition, and any other as it is. */
export async function handOut(file: string, to: string, edition?: Edition): Promise<void> {
  writeWhole(to, [file.endsWith('.ipynb') ? notebookText(await editionOf(file, edition)) : readWhole(file)]);
}

/**
 * The students' edition has no outputs and no solutions. The teacher's has the solutions in place of
 * the exercises, and has been run with them. With no edition it keeps its outputs, and loses only the solutions.
 */
async function editionOf(file: string, edition?: Edition): Promise<Notebook> {
  const notebook = readNotebook(file);
  const cells = notebook.cells.filter((cell) => !hasTag(cell, 'solution'));
  if (edition === 'teacher' && cells.length < notebook.cells.length) return solved(notebook, file);
  if (edition !== 'student') return { ...notebook, cells };
  return { ...notebook, cells: cells.map(withoutOutputs), metadata: { ...notebook.metadata, widgets: undefined } };
}

function withoutOutputs(cell: NotebookCell): NotebookCell {
  return cell.cell_type === 'code' ? { ...cell, outputs: [], execution_count: null } : cell;
}

async function solved(notebook: Notebook, file: string): Promise<Notebook> {
  const cells = [...notebook.cells];
  for (const [index, cell] of notebook.cells.entries()) {
    if (!hasTag(cell, 'solution')) continue;
    const [exercise, text] = [cells[index - 1], textOf(cell.source)];
    const code = cell.cell_type === 'markdown' ? CODE_BLOCK.exec(text)?.[1] : undefined;
    // One in words alone, or in a cell of code, stays as it is.
    if (code === undefined || !exercise || !hasTag(exercise, 'exercise')) continue;
    cells[index - 1] = { ...exercise, source: code };
    cells[index] = { ...cell, source: `**Solution.** ${text.replace(CODE_BLOCK, '').replace(FOLD, '').trim()}` };
  }
  const result = { ...notebook, cells };
  const failed = await executeNotebook(result, resolve(dirname(file)));
  if (!failed) return result;
  throw RefusedError.at(file, `with the solutions in place, cell ${failed.cell} fails: ${failed.failure.evalue}`);
}
