#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../node/version.js';

interface CommandModule {
  /** Gives the command its arguments, options and action. */
  define(command: Command): void;
}

/** Only the command that is asked for is loaded. */
const COMMANDS: [name: string, summary: string, load: () => Promise<CommandModule>][] = [
  ['run', 'run a model and write its fields and cells', () => import('./run.js')],
  ['check', 'validate a model without running it', () => import('./check.js')],
  ['lab', 'open JupyterLab with the kernel and the example notebooks', () => import('./lab.js')],
  ['install', 'register the kernel with your own Jupyter', () => import('./install.js')],
  ['exec', 'run a notebook with no Jupyter and no Python', () => import('./exec.js')],
];

async function main(words: string[]): Promise<void> {
  const program = new Command('ficklab')
    .description("Runs CompuCell3D's diffusion and cell models.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`ficklab: ${text}`) })
    .showHelpAfterError('(add --help to see the usage)');
  const wanted = words[0] === 'help' ? words[1] : words[0];
  for (const [name, summary, load] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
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
