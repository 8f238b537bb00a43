import assert from 'node:assert/strict';
import { compileExpression } from '../../dist/expression/evaluate.js';
import { UNARY_FUNCTIONS } from '../../dist/expression/functions.js';
import { parseExpression } from '../../dist/expression/parse.js';
import { compileTogether, countUses } from '../../dist/expression/shared-parts.js';
import { differentiate } from '../../dist/stability/reactions/derivative.js';

const VARIABLES = ['u', 'v'];
const FORMULAS = [
  ...[...UNARY_FUNCTIONS.keys()].map((name) => (name === 'acosh' ? 'acosh(1+u*v)' : `${name}(u*v)`)),
  'u^2*v - u/(1+v^u)',
  '(-u)^3 + 2^u',
  'u > v ? u^2 : -u*v',
  '(u < v && v > 0) * u^2',
  'min(u, v, 2*u*v) + max(u^2, v) + abs(-u)',
  'atan2(u, v - u^2)',
];

describe('the derivative of a formula', () => {
  it('grows only in proportion to the depth of the formula', async () => {
    for (const [formula, expected] of [
      // The tower y = u^y has the slope y² / (u (1 − y ln u)), and y = 2 at u = √2.
      [Array(499).fill('u').join('^'), 4 / (Math.SQRT2 * (1 - Math.LN2))],
      [`${'abs('.repeat(90)}v-u${')'.repeat(90)}`, 1],
    ]) {
      const slopes = [await differentiate(await parseExpression(formula, VARIABLES), 'u')];
      assert.ok(countUses(slopes).size < 20 * formula.length);
      const results = new Float64Array(1);
      compileTogether(slopes, VARIABLES)(Float64Array.of(Math.SQRT2, 0), results);
      assert.ok(Math.abs(results[0] - expected) < 1e-9, `${results[0]} is not ${expected}`);
    }
  });

  it('matches a central difference for every function and operator', async () => {
    for (const formula of FORMULAS) {
      const tree = await parseExpression(formula, VARIABLES);
      const [value, slope] = [tree, await differentiate(tree, 'u')].map((each) => compileExpression(each, VARIABLES));
      for (const [u, v] of [
        [0.3, 0.7],
        [0.9, 0.4],
      ]) {
        const difference = (value(Float64Array.of(u + 1e-6, v)) - value(Float64Array.of(u - 1e-6, v))) / 2e-6;
        assert.ok(Math.abs(slope(Float64Array.of(u, v)) - difference) < 1e-6, `${formula} at ${u}, ${v}`);
      }
    }
  });
});
