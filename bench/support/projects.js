import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAIN } from '../../test/support/command.js';
import { scratchFolder } from '../../test/support/scratch-folder.js';
import { CC3D } from '../peers/installed.js';

const ROUNDS = 7;

export function projectPath(name) {
  return fileURLToPath(new URL(`../projects/${name}`, import.meta.url));
}

/**
 * Runs a project that times itself, in ficklab and if it is there in CompuCell3D. They take turns, on one interpreter. Gives the least of each
 * figure that it prints, as `{ ours, theirs }`.
 */
export function figuresOf(name) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(printedBy(name, process.execPath, (file, out) => [MAIN, 'run', file, '--out', out, '--python']));
    if (!CC3D.missing)
      theirs.push(printedBy(name, CC3D.command()[0], (file, out) => ['-m', 'cc3d.run_script', '-i', file, '-o', out]));
  }
  return { ours: least(ours), theirs: CC3D.missing ? undefined : least(theirs) };
}

/** It runs in a copy, since CompuCell3D writes beside it. */
function printedBy(name, program, wordsFor) {
  const folder = scratchFolder();
  cpSync(projectPath(name), join(folder, 'project'), { recursive: true });
  const words = wordsFor(join(folder, 'project', 'project.cc3d'), join(folder, 'out'));
  // Two builds of one Python can differ in speed by a third.
  const env = CC3D.missing ? process.env : { FICKLAB_PYTHON: CC3D.command()[0], ...process.env };
  return JSON.parse(/^RESULT (.*)/m.exec(execFileSync(program, words, { encoding: 'utf8', stdio: 'pipe', env }))[1]);
}

function least(rounds) {
  return Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, Math.min(...rounds.map((one) => one[name]))]));
}
