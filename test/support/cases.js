import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Simulation } from 'ficklab';
import { importScript } from '../../dist/host/import-script.js';
import { collectingWarnings } from './warnings.js';

export const FIXTURES = fileURLToPath(new URL('../fixtures/', import.meta.url));

/** The reference cases of a group, such as `conformance`, whose names match. Each is `{ name, folder, expected }`. */
export function casesIn(group, pattern = /./) {
  const names = readdirSync(join(FIXTURES, group)).filter((name) => pattern.test(name));
  assert.ok(names.length > 0, `no case of ${group} matches ${pattern}`);
  return names.map((name) => {
    const folder = join(FIXTURES, group, name);
    return { name, folder, expected: JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')) };
  });
}

/** Runs a case to its end, with its script if it has one and any `xml` in place of its model. Warnings are not printed. */
export async function runCase({ folder, expected, xml }, options = {}) {
  const { result } = await collectingWarnings(async () => {
    const simulation = await (xml
      ? Simulation.fromXml(xml, options)
      : Simulation.load(join(folder, 'model.xml'), options));
    const script = join(folder, 'script.ts');
    if (existsSync(script)) {
      // Instances are made anew, since one belongs to a single simulation and the module is loaded once.
      const exported = [(await importScript(script)).default].flat();
      simulation.register(
        exported.map((one) => (typeof one === 'function' ? one : new one.constructor(one.frequency))),
      );
    }
    await simulation.run(expected.steps ?? 0);
    return simulation;
  });
  return result;
}

/** Holds a simulation to a case's `fields`, each within `tolerance` of its largest value, and to its `cellIds`. */
export function assertMatchesCase(simulation, { expected: { fields, cellIds, tolerance } }) {
  assert.ok(fields ?? cellIds, 'the case expects neither fields nor cell ids');
  if (cellIds) assert.deepEqual([...simulation.cellField.ids()], cellIds);
  for (const [name, expected] of Object.entries(fields ?? {})) {
    const values = simulation.field[name].toArray();
    assert.equal(values.length, expected.length);
    const scale = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    const error = expected.reduce((most, value, i) => Math.max(most, Math.abs(values[i] - value)), 0) / scale;
    assert.ok(error <= tolerance, `${name} is off by ${error}, and ${tolerance} is allowed`);
  }
}
