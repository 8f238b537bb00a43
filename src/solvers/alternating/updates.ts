import type { SolverSpec } from '../../model/solvers.js';
import { clamp, react } from '../../numerics/explicit/js/update.js';
import { AlternatingSweeps } from '../../numerics/time/alternating.js';
import { tallyTransport } from '../../stability/ledger/tally.js';
import type { Terms } from '../../stability/ledger/terms.js';
import { couplingOf, flexibleScheme } from '../flexible/plan.js';
import { domainOf } from '../shared/program.js';
import type { SolverContext } from '../solver.js';

/** The field that a ledger follows, by its index, and its account. */
type Audit = { readonly index: number; readonly terms: Terms };

/** A call's updates, after its secretion. The first update of each field is coupled to the old values of all. */
export function compileUpdates(spec: SolverSpec, context: SolverContext): (audit?: Audit) => void {
  const { grid, cellTypes, tissue, fields, clock } = context;
  const domain = domainOf(context);
  const updates = spec.fields.map((settings, index) => {
    const { substeps, transport, limits } = flexibleScheme(
      { ...spec, autoscaleDiffusion: false },
      settings,
      grid,
      cellTypes,
    );
    const coupling = couplingOf(settings, context);
    const [couple, limit] = [coupling && react(coupling, domain), limits && clamp(limits, domain)];
    const sweeps = new AlternatingSweeps(grid, transport, tissue.types);
    const next = new Float64Array(grid.length);
    const total = (): number => next.reduce((sum, value) => sum + value);

    function write(update: number, audit?: Audit): void {
      const { values } = fields[index];
      const terms = audit?.index === index ? audit.terms : undefined;
      clock.moveTo(update / substeps);
      sweeps.apply(values, next);
      if (terms) tallyTransport(transport, values, domain, terms);
      if (terms) terms.madeAtEdges += sweeps.madeAtEdge(values);
      for (const [term, part] of [
        ['reacted', update === 0 && couple],
        ['clipped', limit],
      ] as const) {
        if (!part) continue;
        if (terms) terms[term] -= total();
        part(next);
        if (terms) terms[term] += total();
      }
    }
    const commit = (): void => fields[index].values.set(next);
    return { substeps, write, commit };
  });

  return (audit) => {
    for (const { write } of updates) write(0, audit);
    for (const { substeps, write, commit } of updates) {
      commit();
      for (let update = 1; update < substeps; update++) {
        write(update, audit);
        commit();
      }
    }
  };
}
