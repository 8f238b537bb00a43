import { compileExpression } from '../../../expression/evaluate.js';
import type { FloatArray } from '../../../lattice/precision.js';
import type { Domain } from '../backend.js';
import type { Limits, Reaction, Sources, Update } from '../update.js';
import { compileTransport } from './transport.js';

/** Changes a field's new values in place. */
type Part = (values: FloatArray) => void;

/** A function that writes the field's new values into an array. */
export function compileUpdate({ field, transport, reaction, limits, sources }: Update, domain: Domain): Part {
  const move = transport && compileTransport(transport, domain, field.precision);
  const parts = [
    reaction && react(reaction, domain),
    limits && clamp(limits, domain),
    sources && supply(sources, domain),
  ];
  return (next) => {
    if (move) move(field.values, next);
    else next.set(field.values);
    for (const part of parts) part?.(next);
  };
}

/** Adds the reaction of the fields' present values. */
export function react({ term, variables, scale }: Reaction, { grid, materials }: Domain): Part {
  const evaluate = compileExpression(term, [...variables.keys()]);
  const meanings = [...variables.values()];
  const inputs = new Float64Array(meanings.length);
  return (values) => {
    for (const [i, meaning] of meanings.entries()) if (typeof meaning === 'function') inputs[i] = meaning();
    grid.forEachSite((site, x, y, z) => {
      const material = materials.bySite[site];
      for (let i = 0; i < meanings.length; i++) {
        const meaning = meanings[i];
        if (typeof meaning === 'object') inputs[i] = meaning.values[site];
        else if (typeof meaning === 'string')
          inputs[i] = meaning === 'x' ? x : meaning === 'y' ? y : meaning === 'z' ? z : material;
      }
      values[site] += scale[material] * evaluate(inputs);
    });
  };
}

export function clamp({ min, max }: Limits, { grid, materials }: Domain): Part {
  return (values) =>
    grid.forEachSite((site) => {
      const material = materials.bySite[site];
      values[site] = Math.min(Math.max(values[site], min[material]), max[material]);
    });
}

function supply({ held, rate, uptake, bySite }: Sources, { grid, materials }: Domain): Part {
  return (values) =>
    grid.forEachSite((site) => {
      const material = materials.bySite[site];
      const value = held && !Number.isNaN(held[material]) ? held[material] : values[site];
      const taken = uptake ? Math.min(uptake.relative[material] * value, uptake.max[material]) : 0;
      values[site] = value + (rate?.[material] ?? 0) + (bySite?.[site] ?? 0) - taken;
    });
}
