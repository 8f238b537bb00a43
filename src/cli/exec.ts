import { accessSync, constants, mkdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { InvalidArgumentError, type Command } from 'commander';
import { executeNotebook } from '../notebooks/execute.js';
import { notebookText, readNotebook, type Notebook } from '../notebooks/notebook.js';
import { FileError } from '../host/files/file-error.js';
import { writeWhole } from '../host/files/whole-file.js';
import { RefusedError } from '../project/refused-error.js';
import { FAILED } from './failure.js';

export function define(command: Command): void {
  command
    .argument('<notebook>', 'an .ipynb file; its cells run in its own folder')
    .requiredOption(
      '--out <file>',
      'where to write it with its outputs: an .ipynb file or a standalone .html page',
      outputFile,
    )
    .addHelpText('after', '\nA failing cell ends the run with exit code 1. The file is still written, up to that cell.')
    .action(exec);
}

function outputFile(path: string): string {
  if (/\.(ipynb|html?)$/i.test(path)) return path;
  throw new InvalidArgumentError('Give a name that ends in .ipynb or .html.');
}

async function exec(path: string, { out }: { out: string }): Promise<void> {
  const notebook = readNotebook(path);
  await RefusedError.onFileError(() => checkWritable(out));

  const failed = await executeNotebook(notebook, resolve(dirname(path)));
  const isPage = !/\.ipynb$/i.test(out);
  writeWhole(out, [isPage ? await page(notebook, path) : notebookText(notebook)]);
  if (!failed) return;
  console.error(`${path}: error: cell ${failed.cell} failed; ${out} holds the outputs up to it`);
  console.error(stripVTControlCharacters(failed.failure.traceback.join('\n')));
  process.exitCode = FAILED;
}

function checkWritable(path: string): void {
  FileError.whileWriting(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
  });
}

async function page(notebook: Notebook, path: string): Promise<string> {
  const { notebookPage } = await import('../notebooks/page.js');
  return notebookPage(notebook, basename(path, '.ipynb'), dirname(path));
}
