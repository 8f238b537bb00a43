import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertMatchesCase, casesIn, runCase } from '../support/cases.js';

const SEEDS = 12;

/** The observables of the statistical cases, such as `volume:1` or `contact:0-2`, from the final arrays. */
function observe(simulation, name) {
  const [kind, subject] = name.split(':');
  if (kind === 'total') return simulation.field[subject].total();
  const { x: width, y: height, z: depth } = simulation.dim;
  const ids = simulation.cellField.ids();
  const types = ids.map((id) => (id === 0 ? 0 : simulation.fetchCellById(id).type));
  const sites = [...ids.keys()].filter((site) => types[site] === Number(subject));
  const cells = new Set(sites.map((site) => ids[site])).size;
  const along = { x: (site) => site % width, y: (site) => Math.floor(site / width) % height };
  if (kind === 'cells') return cells;
  if (kind === 'volume') return sites.length / cells;
  if (kind in along) return sites.reduce((sum, site) => sum + along[kind](site), 0) / sites.length;
  let contacts = 0;
  for (const [stride, size] of [
    [1, width],
    [width, height],
    [width * height, depth],
  ]) {
    ids.forEach((id, site) => {
      if (Math.floor(site / stride) % size === size - 1 || ids[site + stride] === id) return;
      contacts += Number([types[site], types[site + stride]].sort((a, b) => a - b).join('-') === subject);
    });
  }
  return contacts;
}

/** The observables whose means over several seeds are not CompuCell3D's. */
async function misfitsOf(sample) {
  const { observables, runs } = sample.expected;
  const means = Object.fromEntries(Object.keys(observables).map((name) => [name, 0]));
  for (let seed = 1; seed <= SEEDS; seed++) {
    const simulation = await runCase(sample, { seed });
    for (const name of Object.keys(means)) means[name] += observe(simulation, name) / SEEDS;
  }
  return Object.entries(observables).flatMap(([name, { mean, sd }]) => {
    const allowed = 4 * sd * Math.sqrt(1 / SEEDS + 1 / runs) + 0.005 * Math.abs(mean);
    return Math.abs(means[name] - mean) <= allowed ? [] : `${name} is ${means[name]}, not ${mean} ± ${allowed}`;
  });
}

describe("cells beside CompuCell3D's", () => {
  for (const layout of casesIn('layouts')) {
    it(`are laid out the same in ${layout.name}`, async () => assertMatchesCase(await runCase(layout), layout));
  }

  for (const sample of casesIn('statistical')) {
    const { name, folder, expected } = sample;
    it(`have the same statistics in ${name}`, async () => assert.deepEqual(await misfitsOf(sample), []));

    const { failsWithout: part } = expected;
    if (!part) continue;
    it(`have other statistics in ${name} without ${part}`, async () => {
      const whole = readFileSync(join(folder, 'model.xml'), 'utf8');
      const xml = whole.replace(new RegExp(`<Plugin Name="${part}">.*?</Plugin>|<${part}>.*</${part}>`, 's'), '');
      assert.notDeepEqual(await misfitsOf({ ...sample, xml }), []);
    });
  }
});
