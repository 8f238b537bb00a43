// The cost of a script's loop over every pixel, and of starting the command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importScript } from '../dist/host/import-script.js';
import { FIXTURES } from '../test/support/cases.js';
import { ficklab } from '../test/support/command.js';
import { execCells } from '../test/support/notebooks.js';
import { scratchFolder } from '../test/support/scratch-folder.js';
import { fastest } from './support/timing.js';

const SCRIPT = fileURLToPath(new URL('scripts/every-pixel.ts', import.meta.url));
const SMALL_CASE = join(FIXTURES, 'scripted', 'paint-and-retype');

async function inCell() {
  const source = readFileSync(SCRIPT, 'utf8').replace(/^(import|export) .*/gm, '');
  const { code, stderr, written } = await execCells([source, 'console.log(JSON.stringify(await measure()))']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse([JSON.parse(written).cells[1].outputs[0].text].flat().join(''));
}

async function smallRun(...flags) {
  const { code, stderr } = await ficklab(['run', join(SMALL_CASE, 'model.xml'), '--out', scratchFolder(), ...flags]);
  if (code !== 0) throw new Error(stderr);
}

export default async function (report) {
  const inFile = await (await importScript(SCRIPT)).default();
  for (const [place, { bare, everyPixel }] of Object.entries({
    'a script file': inFile,
    'a notebook cell': await inCell(),
  })) {
    report(`everyPixel on 256×256 over a bare loop, in ${place}`, everyPixel / bare, 'times', { atMost: 30 });
  }
  report('the same as one fillByType over a bare loop', inFile.oneLine / inFile.bare, 'times');

  const [plain, scripted] = await fastest([smallRun, () => smallRun('--script', join(SMALL_CASE, 'script.ts'))], 3);
  report('a small ficklab run, from start to exit', plain, 's', { atMost: 0.6 });
  report('the same with a TypeScript script', scripted, 's');
}
