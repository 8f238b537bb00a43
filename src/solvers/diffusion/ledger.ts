import type { FloatArray } from '../../lattice/precision.js';
import type { Domain } from '../../numerics/explicit/backend.js';
import { compileTransport } from '../../numerics/explicit/js/transport.js';
import type { Sources } from '../../numerics/explicit/update.js';
import { referenceBlend } from '../../numerics/time/blend.js';
import { ImplicitStepper } from '../../numerics/time/implicit.js';
import { stageTime, stageWeight } from '../../numerics/time/legendre.js';
import { replay, type Replay } from '../../stability/ledger/replay.js';
import { tallySources, tallyTransport } from '../../stability/ledger/tally.js';
import { blendTerms, type Terms } from '../../stability/ledger/terms.js';
import { explicitAuditor } from '../shared/explicit/explicit-solver.js';
import { diffusionScheme } from '../shared/explicit/scheme.js';
import { domainOf } from '../shared/program.js';
import { replayingAuditor } from '../shared/replaying.js';
import type { Secretions } from '../shared/secretion.js';
import type { AuditorFactory } from '../solver.js';
import { diffusionPlan } from './plan.js';
import { equationOf, type Equation } from './steppers.js';
import { timePlan, type ImplicitPlan, type LegendrePlan } from './time-plan.js';

export const auditor: AuditorFactory = (spec, index, original, running) => {
  const settings = spec.fields[index];
  const plan = timePlan(settings, diffusionScheme(spec, settings, original.grid, original.cellTypes).substeps);
  if (!plan) return explicitAuditor(diffusionPlan)(spec, index, original, running);
  return replayingAuditor(index, original, ({ context, field, secretions, secrete }) => {
    const [equation, domain] = [equationOf(spec, settings, field, context), domainOf(context)];
    return [
      ...(spec.scaleSecretion === false ? [secrete(settings.secretion)] : []),
      plan.scheme === 'RungeKuttaLegendre'
        ? legendreReplay(plan, equation, secretions, domain)
        : implicitReplay(plan, equation, secretions, domain),
    ];
  });
};

/** Each stage blends forward Euler steps, so the terms follow the same recurrence as the values. */
function legendreReplay(plan: LegendrePlan, equation: Equation, secretions: Secretions, domain: Domain): Replay {
  const { field, secretion } = equation;
  const parts = plan.steps * plan.reach;
  const update = { field, transport: equation.transport(parts), sources: secretions.sources(secretion, parts) };
  const euler = replay([{ updates: [update], repeats: 1 }], field, domain);
  return (terms) => {
    hold(update.sources, field.values, domain, terms);
    for (let step = 0; step < plan.steps; step++) {
      const [start, ...lastTwo] = [0, 1, 2].map(() => ({ values: field.values.slice(), terms: { ...terms } }));
      const blend = (earlier: typeof start, share: number): void => {
        referenceBlend(earlier.values, field.values, share);
        earlier.terms = blendTerms(earlier.terms, terms, share);
        Object.assign(terms, earlier.terms);
      };
      for (let stage = 1; stage <= plan.stages; stage++) {
        domain.clock.within((step + stageTime(plan, stage - 1)) / plan.steps, 0, () => euler(terms));
        blend(lastTwo[stage % 2], stageWeight(stage));
      }
      blend(start, plan.share);
    }
  };
}

/** An implicit step has the rates of one state: its end for backward Euler, and its middle for Crank-Nicolson. */
function implicitReplay(plan: ImplicitPlan, equation: Equation, secretions: Secretions, domain: Domain): Replay {
  const { field, secretion } = equation;
  const transport = equation.transport(plan.steps);
  const sources = secretions.sources(secretion, plan.steps) ?? {};
  const stepper = new ImplicitStepper(domain, transport, sources, plan.implicitness);
  const move = compileTransport(transport, domain, 'double');
  const moved = new Float64Array(domain.grid.length);
  return (terms) => {
    hold(sources, field.values, domain, terms);
    for (let step = 0; step < plan.steps; step++) {
      const start = field.values.slice();
      domain.clock.within(step / plan.steps, 1 / plan.steps, () => stepper.advance(field.values, 1));
      domain.clock.moveTo((step + plan.implicitness) / plan.steps);
      const state = start.map((value, site) => value + plan.implicitness * (field.values[site] - value));
      tallyTransport(transport, state, domain, terms);
      move(state, moved);
      hold(sources, moved, domain, terms);
      domain.grid.forEachSite((site) => {
        const material = domain.materials.bySite[site];
        if (Number.isNaN(sources.held?.[material] ?? NaN)) tallySources(sources, site, material, state[site], terms);
      });
    }
  };
}

function hold({ held }: Sources = {}, values: FloatArray, { grid, materials }: Domain, terms: Terms): void {
  if (!held) return;
  grid.forEachSite((site) => {
    const value = held[materials.bySite[site]];
    if (Number.isNaN(value)) return;
    terms.held += value - values[site];
    values[site] = value;
  });
}
