// Artistoo's bare CPM class, with no drawing or statistics, from the same cells and with the same energies.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

const { CPM } = createRequire(import.meta.url)(process.argv[2]);
const { shape, steps, model } = JSON.parse(readFileSync('job.json', 'utf8'));
const [height, width] = shape;
const read = (name) => new Float32Array(new Uint8Array(readFileSync(`${name}.in`)).buffer);

const kinds = model.cellTypes.map(({ name }) => name);
const [volume, contact] = ['Volume', 'Contact'].map((name) => model.energies.find(({ energy }) => energy === name));
const between = (a, b) =>
  contact.pairs.find(({ types }) => [`${a},${b}`, `${b},${a}`].includes(`${types}`))?.value ?? 0;
const forCells = (value) => kinds.map((_, kind) => (kind === 0 ? 0 : value));
const potts = new CPM([width, height], {
  seed: model.seed,
  torus: [false, false],
  T: model.potts.temperature,
  J: kinds.map((a) => kinds.map((b) => between(a, b))),
  V: forCells(volume.all.target),
  LAMBDA_V: forCells(volume.all.lambda),
});

const position = (site) => [site % width, Math.floor(site / width)];
const [ids, types, cells] = [read('ids'), read('types'), new Map()];
ids.forEach((id, site) => {
  if (id === 0) return;
  if (!cells.has(id)) cells.set(id, potts.makeNewCellID(types[site]));
  potts.setpix(position(site), cells.get(id));
});

createInterface({ input: process.stdin }).on('line', () => {
  const began = performance.now();
  for (let step = 0; step < steps; step++) potts.timeStep();
  const seconds = (performance.now() - began) / 1000;
  const owners = ids.map((_, site) => potts.pixt(position(site)));
  writeFileSync('ids.out', owners);
  console.log(`round took ${seconds}`);
});
