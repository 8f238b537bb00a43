import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';

export const LINE = { x: 9, y: 3, z: 1 };
const CLOSED = { min: { derivative: 0 }, max: { derivative: 0 } };

export function timedModel(solver, fields, settings = {}) {
  return {
    dim: LINE,
    seed: 1,
    solvers: [{ solver, fields: fields.map((field) => ({ name: 'U', ...field })), ...settings }],
  };
}

export function walledInX(min, max) {
  return { x: { min, max }, y: CLOSED };
}

export function assertFollows(field, exact, tolerance) {
  for (let x = 0; x < LINE.x; x++) {
    const [got, right] = [field.get(x, 1, 0), exact(x)];
    assert.ok(Math.abs(got - right) <= tolerance * Math.max(1, Math.abs(right)), `${got} at ${x} is not ${right}`);
  }
}

/**
 * `u = x t + x³ / 6D` solves the diffusion equation, and every scheme is exact for it. Its value is held at x = −1, and
 * its slope between the sites 8 and 9.
 */
export function rampField(diffusion) {
  const cubic = (x) => x ** 3 / (6 * diffusion);
  return {
    diffusion,
    initial: `x^3 / ${6 * diffusion}`,
    boundaries: walledInX({ value: `${cubic(-1)} - t` }, { derivative: `t + ${cubic(9) - cubic(8)}` }),
  };
}

export async function assertRampIsExact(solver, settings, backend) {
  const diffusion = settings.diffusion ?? 2;
  const sim = await Simulation.create(timedModel(solver, [{ ...rampField(diffusion), ...settings }]), { backend });
  await sim.run(6);
  assertFollows(sim.field.U, (x) => 6 * x + x ** 3 / (6 * diffusion), 2e-5);
}

/** `u' = x cos t − u`, from 0. Forward Euler errs by about half a substep's change. */
export async function assertForcedDecay(backend) {
  const field = { additionalTerm: 'x * cos(t) - U', timeSteps: 100 };
  const sim = await Simulation.create(timedModel('ReactionDiffusionSolverFE', [field]), { backend });
  await sim.run(4);
  assertFollows(sim.field.U, (x) => (x * (Math.cos(4) + Math.sin(4) - Math.exp(-4))) / 2, 0.005);
}
