// Prints the memory in use early and late in a workload, in a process that does nothing else.
import { LifeCycle } from '../support/life-cycle.js';
import { livingModel, simulate, stillModel } from '../support/small-models.js';

function memory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { held: heapUsed + arrayBuffers, rss };
}

const WORKLOADS = {
  async steps() {
    const simulation = await simulate(livingModel());
    simulation.register(new LifeCycle());
    await simulation.run(10_000);
    const early = memory();
    await simulation.run(90_000);
    return { early, late: memory(), deaths: simulation.sharedSteppableVars.deaths };
  },

  // Nothing is collected by force on the way, since no notebook would.
  async simulations() {
    const peaks = [];
    for (let made = 0; made < 200; made++) {
      const simulation = await simulate(stillModel({ dim: { x: 512, y: 512, z: 1 }, field: { diffusion: 0.1 } }));
      simulation.field.F.fill(1);
      await simulation.run(2);
      peaks.push(process.memoryUsage.rss());
    }
    return { early: Math.max(...peaks.slice(0, 60)), late: Math.max(...peaks.slice(60)) };
  },
};

console.log(JSON.stringify(await WORKLOADS[process.argv[2]]()));
