import { react } from '../../numerics/explicit/js/update.js';
import { tallySources } from '../../stability/ledger/tally.js';
import { noTerms, TERMS, type Terms } from '../../stability/ledger/terms.js';
import { domainOf } from '../shared/program.js';
import type { AuditorFactory } from '../solver.js';
import type { FiniteVolumeSolver } from './finite-volume-solver.js';
import { tallyOpenings } from './openings.js';

/** The solver works in double precision already, so its own substeps are watched, and none is replayed. */
export const auditor: AuditorFactory = (_, index, context, running) => {
  const solver = running as FiniteVolumeSolver;
  const { balance, table, rules } = solver.volumes[index];
  const { field, sources = {}, rates } = balance;
  const domain = domainOf(context);
  const [addMultiplier, addIndependent] = [balance.multiplier, balance.independent].map(
    (term) => term && react(term, domain),
  );
  const [multipliers, independents] = [0, 1].map(() => new Float64Array(context.grid.length));

  /** What the present rates give in a second, if they last for `time`. */
  function gains(time: number): Terms {
    const [terms, { values }] = [noTerms(), field];
    addMultiplier?.(multipliers.fill(0));
    addIndependent?.(independents.fill(0));
    tallyOpenings(table.faces, values, terms);
    context.grid.forEachSite((site) => {
      const [value, type] = [values[site], context.tissue.types[site]];
      tallySources(sources, site, type, value, terms);
      terms.decayed -= table.faces.coefficients.decay[type] * value;
      terms.reacted += multipliers[site] * value + independents[site];
      const isHeld = rules.held.has(site);
      if (isHeld) terms.held -= rates[site];
      terms.clipped -= Math.min(0, value / time + (isHeld ? 0 : rates[site]));
    });
    return terms;
  }

  let stop = (): void => {};
  return Promise.resolve({
    before(terms) {
      let unheld = 0;
      stop();
      stop = solver.watchers.add((moment) => {
        if (moment === 'beforeHolding') unheld = field.total();
        else if (moment === 'afterHolding') terms.held += field.total() - unheld;
        else {
          const gained = gains(solver.substep);
          for (const term of TERMS) terms[term] += solver.substep * gained[term];
        }
      });
    },
    after: () => stop(),
    dispose: () => stop(),
  });
};
