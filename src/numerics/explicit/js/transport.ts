import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../../lattice/precision.js';
import type { Domain } from '../backend.js';
import { beyond, forEachLinkedRun, type Link } from '../links.js';
import { faceWeight, type Transport } from '../update.js';

/** A function that diffuses and decays `old` into `next`. */
export function compileTransport(
  transport: Transport,
  { grid, materials }: Domain,
  precision: Precision,
): (old: FloatArray, next: FloatArray) => void {
  const { diffusion } = transport;
  const material = materials.bySite;
  // Rounded as every other back end holds it: over thousands of substeps the difference would show.
  const kept = new FLOAT_ARRAYS[precision](transport.decay.map((decay) => 1 - decay));
  const inflow = new Float64Array(grid.rowLength);

  function addInflow(old: FloatArray, from: number, to: number, { step, wall }: Link): void {
    const outside = wall && beyond(transport, wall);
    for (let site = from; site < to; site++) {
      const seen = !outside ? old[site + step] : 'value' in outside ? outside.value : old[site] + outside.rise;
      const weight = faceWeight(diffusion[material[site]], diffusion[material[site + step]], outside !== undefined);
      inflow[site - from] += weight * (seen - old[site]);
    }
  }

  return (old, next) =>
    forEachLinkedRun(grid, transport, (from, to, links) => {
      inflow.fill(0, 0, to - from);
      for (const link of links) addInflow(old, from, to, link);
      for (let site = from; site < to; site++) next[site] = kept[material[site]] * old[site] + inflow[site - from];
    });
}
