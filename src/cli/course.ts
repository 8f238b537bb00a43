import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { FileError } from '../host/files/file-error.js';
import { PACKAGE_ROOT } from '../host/node/folders.js';
import { handOut, type Edition } from '../notebooks/editions.js';
import { RefusedError } from '../project/refused-error.js';
import { editionOption } from './edition-option.js';

const COURSE = join(PACKAGE_ROOT, 'notebooks', 'course');

export function define(command: Command): void {
  command
    .requiredOption('--out <folder>', 'where to write the lessons, and the module that marks their exercises')
    .addOption(editionOption().default('student'))
    .action(course);
}

async function course({ out, edition }: { out: string; edition: Edition }): Promise<void> {
  const names = readdirSync(COURSE).filter((name) => /\.(ipynb|ts)$/.test(name));
  const taken = names.map((name) => join(out, name)).find(existsSync);
  if (taken) throw RefusedError.at(taken, "this file exists, and may hold someone's work; give another --out");
  await RefusedError.onFileError(() => FileError.whileWriting(out, () => mkdirSync(out, { recursive: true })));

  const waiting = names.values();
  const work = async (): Promise<void> => {
    for (const name of waiting) await handOut(join(COURSE, name), join(out, name), edition);
  };
  // The teacher's lessons are run, which takes some seconds each.
  await Promise.all([work(), work()]);
  console.error(`ficklab: the ${edition}'s edition of the course is in ${out}; open it with ficklab lab ${out}`);
}
