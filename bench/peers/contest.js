import { modelPath, secondsOf } from '../support/timing.js';
import { resized, variantOf } from '../support/variants.js';
import { CC3D, ARTISTOO_JS, SCIPY } from './installed.js';
import { PeerProcess } from './peer.js';

/** The timed rounds of each side, after one that compiles and is checked. */
const ROUNDS = 3;

/** The seconds that a step takes in ficklab and in a peer, each at its fastest, and how well their results agree. */
export async function contest({ model, size, peer, steps, check }) {
  const create = () => variantOf(model, size && resized(size));
  const simulation = await create();
  const other = new PeerProcess();
  try {
    const arrays = startingArrays(simulation, peer);
    const job = { ...jobOf(simulation), path: modelPath(model), steps };
    await simulation.run(steps);
    // A steady state depends only on where the cells have come to.
    if (peer === SCIPY) arrays.set('sources', sourcesOf(simulation));
    other.start(peer, job, arrays);
    await other.round();
    const agreement = check((name) => other.result(name), simulation);

    // Against CompuCell3D, ficklab is timed as a user meets it: a whole run, from its first step.
    const ourRound = async () => (peer === CC3D ? stepOf(await create()) : stepOf(simulation, steps));
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, await ourRound());
      theirs = Math.min(theirs, (await other.round()) / steps);
    }
    return { ours, theirs, agreement };
  } finally {
    other.stop();
  }
}

async function stepOf(simulation, steps = simulation.model.steps) {
  return (await secondsOf(() => simulation.run(steps))) / steps;
}

function jobOf(simulation) {
  const { dim, model } = simulation;
  const specs = model.solvers?.[0].fields ?? [];
  return {
    model,
    shape: [dim.z, dim.y, dim.x].filter((side) => side > 1),
    periodic: model.periodic?.length > 0,
    substeps: simulation.stability().fields[0]?.substeps,
    fields: specs.map(({ name, diffusion, decay = 0, additionalTerm: term = '0' }) => ({
      name,
      diffusion,
      decay,
      term,
    })),
  };
}

function startingArrays({ field, cellField }, peer) {
  const fields = Object.entries(field).map(([name, values]) => [name, values.toArray()]);
  const cells = [CC3D, ARTISTOO_JS].includes(peer) ? { ids: cellField.ids(), types: cellField.types() } : {};
  return new Map([...fields, ...Object.entries(cells)]);
}

function sourcesOf({ model, cellField }) {
  const { rate } = model.solvers[0].fields[0].secretion;
  const byType = new Map(model.cellTypes.map(({ id, name }) => [id, rate[name] ?? 0]));
  return Float32Array.from(cellField.types(), (type) => byType.get(type));
}
