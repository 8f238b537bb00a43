import { SecretionBasePy, Simulation } from 'ficklab';

const SIZE = 256;
const [ROUNDS, CALLS] = [15, 10];

class Ramp extends SecretionBasePy {
  step(mcs: number) {
    for (const [x, y, z] of this.everyPixel()) {
      const cell = this.cellField[(x, y, z)];
      this.field.FGF[(x, y, z)] = cell?.type === this.cellType.Amoeba ? -mcs : 0;
    }
  }
}

function bareLoop(types: Uint8Array, values: Float32Array, mcs: number) {
  for (let i = 0; i < values.length; i++) values[i] = types[i] === 1 ? -mcs : 0;
}

/** The least seconds that each way of writing the same field takes. It also runs as a notebook cell. */
async function measure() {
  const blob = { center: { x: 128, y: 128, z: 0 }, radius: 90, width: 8, gap: 2, types: ['Amoeba', 'Other'] };
  const sim = await Simulation.create({
    dim: { x: SIZE, y: SIZE, z: 1 },
    seed: 1,
    cellTypes: ['Amoeba', 'Other'],
    initializers: [{ initializer: 'Blob', regions: [blob] }],
    extraFields: [{ name: 'FGF', kind: 'scalar' }],
  });
  const ramp = new Ramp();
  sim.register(ramp);
  const [types, values] = [sim.cellField.types(), new Float32Array(SIZE * SIZE)];
  const ways: Record<string, (mcs: number) => unknown> = {
    bare: (mcs) => bareLoop(types, values, mcs),
    oneLine: (mcs) => sim.field.FGF.fillByType({ Amoeba: -mcs }, 0),
    everyPixel: (mcs) => ramp.step(mcs),
  };
  const seconds: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, way] of Object.entries(ways)) {
      const start = performance.now();
      for (let mcs = 1; mcs <= CALLS; mcs++) way(mcs);
      seconds[name] = Math.min(seconds[name] ?? Infinity, (performance.now() - start) / 1000 / CALLS);
    }
    if (sim.field.FGF.toArray().some((value, i) => value !== values[i])) throw new Error('the loops disagree');
  }
  return seconds;
}

export default measure;
