import assert from 'node:assert/strict';
import { Simulation, SteppableBasePy } from 'ficklab';
import { contextOf } from '../../dist/scripting/attachment.js';

const MODEL = { dim: { x: 4, y: 4, z: 1 } };

/** A guest whose whole state is a count of its steps. It gives the entry for its stand-in. */
async function settleIn(context) {
  let [count] = (await context.guest?.save()) ?? [0];
  const nothing = async () => {};
  const entry = {
    name: 'Counter',
    beforeSweep: false,
    steppable: {
      frequency: 1,
      ...{ addSteeringPanel: nothing, start: nothing, finish: nothing, onStop: nothing },
      step: async () => void context.sharedVars.log.push(++count),
      saveState: () => null,
      restoreState() {},
    },
  };
  context.guest = {
    save: async () => Uint8Array.of(count),
    async copyTo(copy) {
      const twin = await settleIn(copy);
      return ({ name }) => (name === entry.name ? twin : undefined);
    },
  };
  return entry;
}

class Marker extends SteppableBasePy {
  step() {
    this.sharedSteppableVars.log.push('own');
  }
}

describe('a guest', () => {
  let simulation;

  beforeEach(async () => {
    simulation = await Simulation.create(MODEL);
    simulation.sharedSteppableVars.log = [];
    contextOf(simulation).steppables.register([await settleIn(contextOf(simulation))]);
    simulation.register(Marker);
    await simulation.run(2);
  });

  it('goes on in a fork from its own state, and keeps its place among the steppables', async () => {
    const copy = await simulation.fork();
    await copy.run(1);
    assert.deepEqual(copy.sharedSteppableVars.log, [1, 'own', 2, 'own', 3, 'own']);
    assert.deepEqual(await contextOf(simulation).guest.save(), Uint8Array.of(2));
  });
});
