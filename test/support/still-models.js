import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';
import { setFrontEnd } from '../../dist/scripting/front-end.js';

export const AXES = ['x', 'y', 'z'];
export const NO_FLUX_WALLS = { min: { derivative: 0 }, max: { derivative: 0 } };

/** Every position of a lattice, in the order of `toArray`. */
export function positions({ x: nx, y: ny, z: nz }) {
  return Array.from({ length: nx * ny * nz }, (_, i) => ({
    x: i % nx,
    y: Math.floor(i / nx) % ny,
    z: Math.floor(i / (nx * ny)),
  }));
}

/** A field's `initial`, from a function of the position. */
export function siteValues(dim, valueAt) {
  const all = positions(dim);
  return { ...Object.fromEntries(AXES.map((axis) => [axis, all.map((at) => at[axis])])), value: all.map(valueAt) };
}

/**
 * A model of one solver whose cells stay where they are. `cellAt` gives a position's cell as a number, 0 for medium.
 * Odd cells are of type A and even ones of type B.
 */
export function stillModel({ dim, solver, fields, cellAt = () => 0, solverSettings, ...rest }) {
  const boxes = positions(dim)
    .filter(cellAt)
    .map((at) => ({ label: cellAt(at), type: cellAt(at) % 2 ? 'A' : 'B', min: at, max: at }));
  return {
    dim,
    seed: 1,
    cellTypes: ['A', 'B'],
    potts: { attemptsPerSite: 0 },
    initializers: boxes.length > 0 ? [{ initializer: 'PIF', boxes }] : [],
    solvers: [{ solver, fields: fields.map((field) => ({ name: 'F', ...field })), ...solverSettings }],
    ...rest,
  };
}

/** Keeps the warnings of the enclosing suite off the console. They are still in `sim.diagnostics`. */
export function silenceWarnings() {
  let previous;
  before(() => void (previous = setFrontEnd({ warn() {} })));
  after(() => void setFrontEnd(previous));
}

export async function simulate(model, steps = 1, options = {}) {
  const sim = await Simulation.create(model, options);
  await sim.run(steps);
  return sim;
}

/** The values of field F after some steps of a still model. */
export async function valuesAfter(steps, settings, options) {
  return (await simulate(stillModel(settings), steps, options)).field.F.toArray();
}

/** The largest difference, as a share of the largest expected magnitude. */
export function relativeError(actual, expected) {
  assert.equal(actual.length, expected.length);
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(Array.from(expected, (value, i) => actual[i] - value)) / (largest(expected) || 1);
}

export function assertWithin(tolerance, actual, expected) {
  const error = relativeError(actual, expected);
  assert.ok(error <= tolerance, `off by ${error} of the largest value`);
}

export function messagesOf(sim, pattern) {
  return sim.diagnostics.map(({ message }) => message).filter((message) => pattern.test(message));
}
