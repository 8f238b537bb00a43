import { check, FUNCTION, isRecord } from '../../model/checks.js';
import type { Steppable } from '../../scripting/steppables/entry.js';
import { exportsOf, steppablesOf } from '../../runs/load-script.js';
import type { Simulation } from '../../project/simulation.js';
import type { Value } from '../../project/scan/values.js';
import { isOwnColumn } from '../results/columns.js';

export interface SweepScript {
  readonly steppables: Steppable[];
  measure(simulation: Simulation): Promise<[name: string, value: Value][]>;
}

/** A script for a sweep exports steppables by default, a function `measure`, or both. */
export async function loadSweepScript(path: string): Promise<SweepScript> {
  const exported = await exportsOf(path);
  if (exported.measure === undefined)
    return { steppables: steppablesOf(exported, path), measure: () => Promise.resolve([]) };
  check('the export measure', exported.measure, FUNCTION);
  const measure = exported.measure as (simulation: Simulation) => unknown;
  return {
    steppables: exported.default === undefined ? [] : steppablesOf(exported, path),
    measure: async (simulation) => checkedMeasures(await measure(simulation), simulation),
  };
}

function checkedMeasures(measures: unknown, { parameters }: Simulation): [string, Value][] {
  check('what measure gives', measures, ['an object such as { cells: 12 }', isRecord]);
  return Object.entries(measures as Record<string, Value>).map(([name, value]) => {
    if (isOwnColumn(name) || Object.hasOwn(parameters, name)) {
      throw new RangeError(`the results have a column ${name} already; rename the measure`);
    }
    check(`the measure ${name}`, value, ['a number, a string or a boolean', isValue]);
    // JSON has no NaN and no infinity.
    return [name, typeof value === 'number' && !Number.isFinite(value) ? String(value) : value];
  });
}

function isValue(value: unknown): boolean {
  return ['number', 'string', 'boolean'].includes(typeof value);
}
