import type { Field } from '../../lattice/field.js';
import { compileTransport } from '../../numerics/explicit/js/transport.js';
import { tallyTransport } from '../../stability/ledger/tally.js';
import type { Auditor } from '../../stability/ledger/terms.js';
import { domainOf } from '../shared/program.js';
import type { Secretions } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import type { LimitEquation } from './limit-equation.js';
import { steadySources } from './sources.js';

/** The terms of a long-time limit are those of one call at the solution, and cancel as those of any steady state do. */
export function limitAuditor(
  { spec, transport, sinks }: LimitEquation,
  field: Field,
  context: SolverContext,
  secretions: Secretions,
): Auditor {
  const { grid, tissue } = context;
  const { passes, held } = steadySources(spec, field, context, secretions);
  const domain = domainOf(context);
  const move = compileTransport(transport, domain, 'double');
  const [sources, moved] = [new Float64Array(grid.length), new Float64Array(grid.length)];
  return {
    before(terms) {
      for (const start of grid.rowStarts) for (const pass of passes) pass(sources, start, start, grid.rowLength);
      terms.settled -= field.total();
    },
    after(terms) {
      const { values } = field;
      terms.settled += field.total();
      tallyTransport(transport, values, domain, terms);
      move(values, moved);
      grid.forEachSite((site) => {
        const type = tissue.types[site];
        if (!Number.isNaN(held?.[type] ?? NaN)) terms.held += values[site] - moved[site];
        else {
          const taken = sinks[type]?.amount(values[site], sources[site]) ?? 0;
          for (const gain of [sources[site], -taken]) terms[gain > 0 ? 'secreted' : 'takenUp'] += gain;
        }
      });
    },
  };
}
