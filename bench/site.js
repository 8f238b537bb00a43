import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Simulation } from 'ficklab';
import { chromiumTab } from '../test/support/chromium.js';
import { MAIN } from '../test/support/command.js';
import { scratchFolder } from '../test/support/scratch-folder.js';
import { visitSite } from '../test/support/site.js';
import { modelPath, secondsOf } from './support/timing.js';

const MODELS = ['diffusion-2d', 'gray-scott', 'steady-2d', 'cell-sorting', 'vascular'];
const [ROUNDS, SECONDS] = [5, 0.4];

/** What a site costs in Chromium: the downloads up to lesson 1's first picture, and a step against Node's on one thread. */
export default async function (report) {
  const out = scratchFolder();
  execFileSync(process.execPath, [MAIN, 'site', '--out', out]);
  const site = await visitSite(out, chromiumTab);
  try {
    const seconds = await secondsOf(async () => {
      await site.open('course/1-blow-up.ipynb');
      await site.firstPicture();
    });
    // Each file once, as a server that sends gzip and lets the browser cache would.
    const bytes = [...new Set(site.served)].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
    report("downloads to lesson 1's first picture, with gzip", bytes / 1e6, 'MB', { atMost: 10 });
    report('from the link to that picture, with no network between', seconds, 's');
    for (const name of MODELS)
      report(`${name}, a step over Node's`, await stepRatio(site, name), 'times', { atMost: 1.3 });
  } finally {
    await site.close();
  }
}

/** The two take turns at the same steps of the same run. It gives the median of the turns' ratios. */
async function stepRatio(site, name) {
  const xml = readFileSync(modelPath(name), 'utf8');
  const options = { threads: 1, seed: 1 };
  const sim = await Simulation.fromXml(xml, options);
  await site.text(`const sim = await Simulation.fromXml(${JSON.stringify(xml)}, ${JSON.stringify(options)});`);
  const turn = async (steps) => {
    const printed = await site.text(`{ const start = performance.now(); await sim.run(${steps});
      console.log('took', performance.now() - start); }`);
    return { browser: Number(/took (\S+)/.exec(printed)[1]) / 1000, node: await secondsOf(() => sim.run(steps)) };
  };
  await turn(20);
  const steps = Math.ceil((20 * SECONDS) / (await turn(20)).node);
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { browser, node } = await turn(steps);
    ratios.push(browser / node);
  }
  return ratios.sort((a, b) => a - b)[ROUNDS >> 1];
}
