// The sources that depend on the field itself: uptake, and oxygen's release from blood.

import { entryFor, type CellTypes } from '../../model/cell-types.js';
import type { FieldSpec, Uptake } from '../../model/solvers.js';
import { positive, real } from '../../settings/scalars.js';
import type { ValueOf } from '../../settings/setting.js';
import { group, requiredAttribute } from '../../settings/tags.js';

/** Under CompuCell3D's names. */
export const OXYGEN = group({
  bf: requiredAttribute('bf', real),
  pblood: requiredAttribute('pblood', real),
  beta: requiredAttribute('beta', real),
  n: requiredAttribute('n', real),
  Khem: requiredAttribute('Khem', real),
  alpha: requiredAttribute('alpha', positive),
  Hb: requiredAttribute('Hb', real),
  delta: requiredAttribute('delta', real),
});

type OxygenParameters = ValueOf<typeof OXYGEN>;

/** A site's whole source, given the field's value there and what the site secretes. */
export type Response = (value: number, secreted: number) => number;

/** What a site takes on top of what it secretes, with the derivative of that by the field's value. */
export interface Sink {
  amount(value: number, secreted: number): number;
  slope(value: number, secreted: number): number;
}

/** Whether any of a field's sources depends on its value. */
export function responds({ scriptedSecretion, oxygenSecretion, secretion }: FieldSpec): boolean {
  return !scriptedSecretion && Object.keys(oxygenSecretion ?? secretion?.uptake ?? {}).length > 0;
}

/** CompuCell3D's rules, by type id. */
export function responsesOf(spec: FieldSpec, cellTypes: CellTypes): (Response | undefined)[] {
  return byType(spec, cellTypes, replacingUptake, oxygenRelease);
}

/** The rules of a long-time limit, by type id. `substeps` are those that `DiffusionSolverFE` would take. */
export function sinksOf(spec: FieldSpec, cellTypes: CellTypes, substeps: number): (Sink | undefined)[] {
  return byType(spec, cellTypes, (uptake) => addedUptake(uptake, substeps), oxygenSink);
}

function byType<Rule>(
  { scriptedSecretion, oxygenSecretion, secretion }: FieldSpec,
  cellTypes: CellTypes,
  ofUptake: (uptake: Uptake) => Rule,
  ofOxygen: (oxygen: OxygenParameters) => Rule,
): (Rule | undefined)[] {
  return Array.from({ length: cellTypes.count }, (_, id) => {
    const name = cellTypes.nameOf(id);
    if (name === undefined || scriptedSecretion) return undefined;
    const [oxygen, uptake] = [entryFor(oxygenSecretion, name), entryFor(secretion?.uptake, name)];
    return oxygenSecretion ? oxygen && ofOxygen(oxygen) : uptake && ofUptake(uptake);
  });
}

/** As in CompuCell3D, uptake takes the place of the type's secretion wherever there is something to take up. */
function replacingUptake({ max = 0, relative = 0, michaelisMenten = 0 }: Uptake): Response {
  return (value, secreted) => {
    if (!(value > 0)) return secreted;
    return relative === 0 ? (-max * value) / (value + michaelisMenten) : -Math.min(max, relative * value);
  };
}

/** `DiffusionSolverFE` errs by the share that it takes up in a substep. A limit follows it only up to this share. */
const LARGEST_SHARE = 0.02;

/** Uptake that is constant down to zero is given this slope there, in units of forward Euler's substeps. */
const STEEP = 1e7;

/** As in `DiffusionSolverFE`, uptake comes on top of secretion, and reads the value from before a substep's sources. */
function addedUptake({ max = 0, relative = 0, michaelisMenten = 0 }: Uptake, substeps: number): Sink {
  if (relative === 0 && michaelisMenten > 0) {
    return {
      amount: (value) => (max * value) / (Math.max(value, 0) + michaelisMenten),
      slope: (value) => (max * michaelisMenten) / (Math.max(value, 0) + michaelisMenten) ** 2,
    };
  }
  const rate = relative || (max && STEEP * substeps);
  const parts = Math.max(substeps, rate / LARGEST_SHARE);
  const slope = rate / (1 - rate / parts);
  const uncapped = (value: number, secreted: number): number => slope * (value - secreted / parts);
  return {
    amount: (value, secreted) => Math.min(max, uncapped(value, secreted)),
    slope: (value, secreted) => (uncapped(value, secreted) < max ? slope : 0),
  };
}

/** What blood gives off: the dissolved oxygen, and what haemoglobin lets go along its Hill curve. */
function oxygenRelease({ bf, pblood, beta, n, Khem, alpha, Hb, delta }: OxygenParameters): Response {
  const saturation = (pressure: number): number => (pressure > 0 ? 1 / (1 + (Khem / pressure) ** n) : 0);
  return (value) => {
    const released = ((saturation(pblood) - saturation(beta * value)) * Hb * delta) / alpha;
    return (bf / 60) * (pblood - beta * value + released);
  };
}

function oxygenSink(parameters: OxygenParameters): Sink {
  const release = oxygenRelease(parameters);
  const { pblood, Khem, beta } = parameters;
  return {
    amount: (value) => -release(value, 0),
    slope(value) {
      const step = 1e-6 * (Math.abs(value) + (pblood + Khem) / (beta || 1));
      return (release(value - step, 0) - release(value + step, 0)) / (2 * step);
    },
  };
}
