import assert from 'node:assert/strict';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { Simulation } from 'ficklab';
import { jsonPieces } from '../../dist/model/data/json.js';
import { scratchFolder } from '../support/scratch-folder.js';

const XML = `
<Steppable Type="PIFInitializer"><PIFName>cells.piff</PIFName></Steppable>
<Steppable Type="DiffusionSolverFE"><DiffusionField Name="F"><DiffusionData>
  <DiffusionConstant id="D">0.1</DiffusionConstant><ConcentrationFileName>f.txt</ConcentrationFileName>
</DiffusionData></DiffusionField></Steppable>`;
const SIDE = 100;
const sites = Array.from({ length: SIDE * SIDE }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]);
const dataOf = ({ model }) => [model.initializers[0], model.solvers[0].fields[0].initial];

/** A row for each site, in files that are gone once they are read. */
async function loaded() {
  const folder = scratchFolder({
    'cells.piff': sites.map(([x, y]) => `${1 + Math.floor(x / 50)} A ${x} ${x} ${y} ${y} 0 0`).join('\n'),
    'f.txt': sites.map(([x, y]) => `${x} ${y} 0 ${x / 10}`).join('\n'),
  });
  const sim = await Simulation.fromXml(
    XML.replace(/cells.piff|f.txt/g, (file) => join(folder, file)),
    { dim: [SIDE, SIDE], cellTypes: ['A'], seed: 1 },
  );
  for (const file of ['cells.piff', 'f.txt']) rmSync(join(folder, file));
  return sim;
}

async function savedTo(sim) {
  const path = join(scratchFolder({}), 'saved.ficklab');
  await sim.save(path);
  return path;
}

describe("a data file's rows", () => {
  it('show in the model as plain data', async () => {
    const { model } = await loaded();
    assert.deepEqual(model.initializers[0].boxes[150], {
      label: 2,
      type: 'A',
      min: { x: 50, y: 1, z: 0 },
      max: { x: 50, y: 1, z: 0 },
    });
    assert.match(inspect(model.solvers[0].fields[0].initial), /value: \[\s+0,\s+0\.1,/);
    for (const copy of [structuredClone(model), JSON.parse(JSON.stringify(model))]) {
      assert.deepEqual(copy, model);
      assert.equal((await Simulation.create(copy)).field.F.get(70, 3, 0), 7);
    }
  });

  it('are written in pieces as the same JSON, on which the checksum of a checkpoint rests', async () => {
    const { model } = await loaded();
    const pieces = [...jsonPieces([model, 1])];
    assert.equal(pieces.join(''), JSON.stringify([model, 1]));
    assert.ok(pieces.every(({ length }) => length < pieces.join('').length / 2));
  });

  it('are shared, not copied, by steering and forks', async () => {
    const sim = await loaded();
    const before = dataOf(sim);
    sim.steer('F').setDecay(0.01);
    sim.getXmlElement('D').cdata = 0.2;
    await sim.run(1);
    sim.editModel((model) => void (model.solvers[0].fields[0].decay = 0.02));
    await sim.run(1);
    for (const other of [sim, await sim.fork(), await Simulation.create(sim.model)])
      dataOf(other).forEach((part, i) => assert.ok(part === before[i]));
  });

  it('add little to a snapshot, also when they were given as an object', async () => {
    const sim = await loaded();
    const stateBytes = 8 * sites.length;
    for (const each of [sim, await Simulation.create(structuredClone(sim.model))])
      assert.ok(statSync(await savedTo(each)).size < 1.25 * stateBytes);
  });

  it('come back from a snapshot, so that its run can be repeated from the start', async () => {
    const sim = await loaded();
    await sim.run(2);
    const restored = await Simulation.restore(await savedTo(await Simulation.restore(await savedTo(sim))));
    assert.deepEqual(restored.model, sim.model);
    assert.equal(String(await restored.timeStepError()), String(await sim.timeStepError()));
  });

  it('come back from a snapshot of format version 1', async () => {
    const old = await Simulation.restore(
      fileURLToPath(new URL('../fixtures/snapshots/version-1-data.ficklab', import.meta.url)),
    );
    for (const sim of [old, await Simulation.restore(await savedTo(old))]) {
      assert.deepEqual(dataOf(sim), [
        {
          initializer: 'PIF',
          boxes: [{ label: 3, type: 'A', min: { x: 1, y: 2, z: 0 }, max: { x: 2, y: 3, z: 0 }, cluster: 9 }],
        },
        { x: [1], y: [2], z: [0], value: [0.1] },
      ]);
      await sim.timeStepError();
      sim.getXmlElement('D').cdata = 0.2;
      await sim.run(1);
      assert.equal(sim.model.solvers[0].fields[0].diffusion, 0.2);
    }
  });
});
