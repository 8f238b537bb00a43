import { once } from 'node:events';
import { cpSync, existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { isClone, PACKAGE_ROOT } from '../host/node/folders.js';
import { startLab } from '../jupyter/lab.js';
import { FRONT_PAGE, manualFiles } from '../notebooks/manual.js';
import { LAB_REQUIREMENTS, pythonWith } from '../python/process/environment.js';
import { FileError } from '../host/files/file-error.js';
import { FAILED } from './failure.js';
import { wholeNumberFrom } from './flags.js';

const FIRST_NOTEBOOK = '01-first-tour.ipynb';
const COPY_OF_EXAMPLES = 'ficklab-notebooks';

interface Flags {
  readonly port?: number;
  readonly browser: boolean;
}

export function define(command: Command): void {
  command
    .argument('[path]', 'a notebook or a folder to open (default: the examples)', existing)
    .option('--port <number>', 'the port on 127.0.0.1 (default: the first free one from 8888)', wholeNumberFrom(0))
    .option('--no-browser', 'print the address instead of opening it')
    .addHelpText(
      'after',
      '\nIf Python lacks JupyterLab, it is installed in a private virtual environment; FICKLAB_VENV says where.',
    )
    .action(lab);
}

function existing(path: string): string {
  if (existsSync(path)) return resolve(path);
  throw new InvalidArgumentError('There is no such file or folder.');
}

async function lab(given: string | undefined, { port, browser }: Flags): Promise<void> {
  const python = pythonWith([LAB_REQUIREMENTS]);
  const path = given ?? join(editableExamples(), FIRST_NOTEBOOK);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const flags = [
    ...(isFolder ? [] : [`--LabApp.default_url=/lab/tree/${encodeURIComponent(basename(path))}`]),
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...(browser ? [] : ['--no-browser']),
  ];
  const files = manualFiles((notebook) => (given ? undefined : `/lab/tree/${notebook}`));
  const manual = { files, frontPage: FRONT_PAGE };
  const server = startLab({ python, folder: isFolder ? path : dirname(path), flags, manual });
  // A terminal sends Ctrl-C to JupyterLab too, which asks before it stops.
  process.on('SIGINT', () => process.stdin.isTTY || server.kill());
  process.on('SIGTERM', () => server.kill());
  const [code] = (await once(server, 'close')) as [number | null];
  if (code) process.exitCode = FAILED;
}

/** An installed package's examples are copied to the working folder. A file that is there already is kept. */
function editableExamples(): string {
  const examples = join(PACKAGE_ROOT, 'notebooks');
  if (isClone()) return examples;
  const copy = resolve(basename(process.cwd()) === COPY_OF_EXAMPLES ? '.' : COPY_OF_EXAMPLES);
  FileError.whileWriting(copy, () => cpSync(examples, copy, { recursive: true, force: false }));
  console.error(`ficklab: the example notebooks are in ${copy}, and are yours to edit.`);
  return copy;
}
