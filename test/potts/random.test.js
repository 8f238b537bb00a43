import assert from 'node:assert/strict';
import { Random } from '../../dist/potts/random.js';

describe('Random.below', () => {
  for (const count of [6, 2 ** 32, 1e12]) {
    it(`draws whole numbers from both halves of 0 to ${count}`, () => {
      const random = new Random(1);
      const draws = Array.from({ length: 100 }, () => random.below(count));
      assert.ok(draws.every((draw) => Number.isInteger(draw) && draw >= 0 && draw < count));
      assert.ok(draws.some((draw) => draw < count / 2) && draws.some((draw) => draw >= count / 2));
    });
  }
});
