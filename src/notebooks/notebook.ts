import { placeFinder } from '../cc3dml/source-text.js';
import { ModelError } from '../model/diagnostics.js';
import type { MimeBundle } from '../plot/display.js';
import { PLOTLY_MIME } from '../plot/figure/plotly.js';
import { offsetOfJsonError, wellFormedJson } from '../host/files/json.js';
import { readText } from '../host/files/text.js';

/** Jupyter stores text either whole or as a list of lines. */
export type Lines = string | readonly string[];

/** An error as Jupyter carries it. */
export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: string[];
}

export type StoredOutput =
  | { output_type: 'stream'; name: string; text: string }
  | { output_type: 'display_data'; data: MimeBundle; metadata: object }
  | { output_type: 'execute_result'; data: MimeBundle; metadata: object; execution_count: number }
  | ({ output_type: 'error' } & Failure);

export interface NotebookCell {
  readonly cell_type: 'code' | 'markdown' | 'raw';
  readonly source: Lines;
  readonly metadata?: { readonly tags?: readonly string[] };
  readonly attachments?: Readonly<Record<string, Readonly<Record<string, Lines>>>>;
  outputs?: StoredOutput[];
  execution_count?: number | null;
}

/** The parts of nbformat 4 that ficklab uses. Other members are kept as they are. */
export interface Notebook {
  readonly nbformat: number;
  readonly cells: readonly NotebookCell[];
  metadata?: { kernelspec?: { language?: string }; language_info?: object; widgets?: unknown };
}

export function textOf(lines: Lines): string {
  return typeof lines === 'string' ? lines : lines.join('');
}

export function hasTag({ metadata }: NotebookCell, tag: string): boolean {
  return metadata?.tags?.includes(tag) ?? false;
}

/** As Jupyter writes it, but with each figure on one line: indenting its rows would double the file. */
export function notebookText(notebook: Notebook): string {
  const [mark, figures] = [crypto.randomUUID(), [] as string[]];
  const setAside = (key: string, value: unknown): unknown =>
    key === PLOTLY_MIME && figures.push(JSON.stringify(value)) ? mark : value;
  const text = JSON.stringify(notebook, setAside, 1).replaceAll(`"${mark}"`, () => figures.shift()!);
  return `${wellFormedJson(text)}\n`;
}

export function readNotebook(file: string): Notebook {
  const text = readText(file);
  const refuse = (message: string, offset = 0): never => {
    throw new ModelError([{ severity: 'error', ...placeFinder({ file, text })(offset), message }]);
  };

  let notebook: Notebook | null;
  try {
    notebook = JSON.parse(text) as Notebook | null;
  } catch (error) {
    const offset = offsetOfJsonError(error);
    return refuse('this is not valid JSON, as a notebook must be; give an .ipynb file as Jupyter saves it', offset);
  }
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    return refuse('this is not a notebook of format 4; open it in JupyterLab and save it again');
  }
  const damaged = notebook.cells.findIndex((cell) => !isCell(cell));
  if (damaged >= 0) refuse(`cell ${damaged + 1} lacks a cell_type or a source; mend it or remove it`);
  const language = notebook.metadata?.kernelspec?.language ?? 'typescript';
  if (!/^(type|java)script$/i.test(language)) refuse(`this notebook is in ${language}; ficklab runs only TypeScript`);
  return notebook;
}

function isCell(cell: unknown): boolean {
  const { cell_type: type, source } = (cell ?? {}) as Partial<NotebookCell>;
  return ['code', 'markdown', 'raw'].includes(type ?? '') && [source].flat().every((line) => typeof line === 'string');
}
