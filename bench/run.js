// Runs the benchmarks: `npm run bench` for all topics, `npm run bench -- models explicit` for some.
// A topic is a file in this folder whose default export is `async function (report)`. Its figures also go to results/.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MACHINE, report, saveFigures } from './support/report.js';

const self = fileURLToPath(import.meta.url);
const topics = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.js') && file !== basename(self))
  .map((file) => basename(file, '.js'));

const asked = process.argv.slice(2);
const unknown = asked.filter((topic) => !topics.includes(topic));

if (unknown.length > 0) {
  console.error(`there is no benchmark ${unknown.join(', ')}; choose from ${topics.join(', ')}`);
  process.exitCode = 2;
} else if (asked.length === 1) {
  console.log(`\n${asked[0]}`);
  await (await import(`./${asked[0]}.js`)).default(report);
  saveFigures(asked[0]);
} else {
  console.log(MACHINE);
  // Each topic has a process of its own, so that none inherits another's heap or compiled code.
  for (const topic of asked.length > 0 ? asked : topics) {
    if (spawnSync(process.execPath, [self, topic], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
