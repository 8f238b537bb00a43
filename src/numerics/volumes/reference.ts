import { NEGLIGIBLE } from '../../lattice/precision.js';
import { react } from '../explicit/js/update.js';
import { MARGIN, stepsOf, type BalanceBackend } from './balance.js';

/** The readable reference. */
export const referenceKernel: BalanceBackend = ({ field, exchange, sources = {}, rates, ...terms }, domain) => {
  const { grid, materials } = domain;
  const { own, toward, gain } = exchange;
  const { rate, bySite, uptake } = sources;
  const steps = stepsOf(grid);
  const [addMultiplier, addIndependent] = [terms.multiplier, terms.independent].map(
    (term) => term && react(term, domain),
  );
  const diagonal = new Float64Array(grid.length);

  function measure(): number {
    const { values } = field;
    diagonal.set(own);
    addMultiplier?.(diagonal);
    let fastest = 0;
    grid.forEachSite((site) => {
      const material = materials.bySite[site];
      let [change, weights] = [diagonal[site] * values[site] + gain[site], 0];
      for (let face = 0; face < steps.length; face++) {
        change += toward[face][site] * values[site + steps[face]];
        weights += toward[face][site];
      }
      const taken = uptake ? Math.min(uptake.relative[material] * values[site], uptake.max[material]) : 0;
      rates[site] = change + (rate?.[material] ?? 0) + (bySite?.[site] ?? 0) - taken;
      const speed = Math.abs(diagonal[site]) + MARGIN * weights;
      if (speed > fastest) fastest = speed;
    });
    addIndependent?.(rates);
    return fastest;
  }

  function advance(time: number): number {
    const { values } = field;
    let lowest = 0;
    grid.forEachSite((site) => {
      const value = values[site] + time * rates[site];
      if (value < lowest) lowest = value;
      values[site] = value < NEGLIGIBLE ? 0 : value;
    });
    return lowest;
  }

  return Promise.resolve({ measure, advance, dispose() {} });
};
