#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { VERSION } from '../host/node/version.js';

interface CommandModule {
  /** Gives the command its arguments, options and action. */
  define(command: Command): void;
}

/** Each is defined in the module of its name, and only the one that is asked for is loaded. */
const COMMANDS: [name: string, summary: string][] = [
  ['run', 'run a model and write its fields and cells'],
  ['check', 'validate a model without running it'],
  ['sweep', 'run a model for many parameter values and seeds'],
  ['lab', 'open JupyterLab with the kernel and the example notebooks'],
  ['site', 'build a static site that runs notebooks in the browser'],
  ['install', 'register the kernel with your own Jupyter'],
  ['course', 'write the course on stability for students, or with its solutions'],
  ['exec', 'run a notebook with no Jupyter and no Python'],
];

/** Where Node can `require` ES modules it reads them without the event loop, which is quicker for hundreds of them. */
async function load(path: string): Promise<CommandModule> {
  const canRequire = (process.features as { require_module?: boolean }).require_module;
  return (canRequire ? createRequire(import.meta.url)(path) : await import(path)) as CommandModule;
}

async function main(words: string[]): Promise<void> {
  const program = new Command('ficklab')
    .description("Runs CompuCell3D's diffusion and cell models.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`ficklab: ${text}`) })
    .showHelpAfterError('(add --help to see the usage)');
  const wanted = words[0] === 'help' ? words[1] : words[0];
  for (const [name, summary] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load(`./${name}.js`)).define(command);
  }
  await program.parseAsync(words, { from: 'user' });
}

// A reader that has seen enough, such as `head`, is no reason to fail.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await main(process.argv.slice(2));
} catch (error) {
  const { reportFailure } = await import('./failure.js');
  process.exitCode = reportFailure(error);
}
