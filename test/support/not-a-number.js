import assert from 'node:assert/strict';
import { Simulation } from 'ficklab';

/** Formulas in N, which is not a number, and what muParser 2.3.4's C++ makes of them. */
export const NOT_A_NUMBER_CASES = {
  'min(2, N)': 2,
  'max(2, N)': 2,
  'min(3, N, 2)': 2,
  'max(2, N, 3)': 3,
  'min(N, 2) == 2': 0,
  'max(N, 2) == 2': 0,
  'sign(N)': 0,
  'N ? 2 : 3': 2,
  'N && 1': 1,
  'N || 0': 1,
  '(N < 1) + (N >= 1) + (N == N)': 0,
  'N != 1': 1,
  '1^N': 1,
  'N^0': 1,
  'min(2, 0^N)': 2,
  '1 ? 2 : N': 2,
};

export async function assertNotANumberCases(backend) {
  const cases = Object.entries(NOT_A_NUMBER_CASES);
  const fields = cases.map(([text], i) => ({ name: `F${i}`, additionalTerm: text.replaceAll('N', '(U/V)') }));
  const solver = { solver: 'ReactionDiffusionSolverFE', fields: [{ name: 'U' }, { name: 'V' }, ...fields] };
  const sim = await Simulation.create({ dim: { x: 5, y: 2, z: 1 }, solvers: [solver] }, { backend });
  await sim.run(1, { nonFinite: 'continue' });
  assert.equal(sim.backend, backend);
  assert.deepEqual(
    Object.fromEntries(cases.map(([text], i) => [text, sim.field[`F${i}`].get(4, 1, 0)])),
    NOT_A_NUMBER_CASES,
  );
}
