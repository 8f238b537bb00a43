import type { Allocator } from '../workspace.js';
import { cheapestConvolution, planConvolution, type Shape } from './convolution.js';
import { polar } from './complex.js';
import { Factoring } from './factoring.js';
import { inverseModulo, primePowers, rootPowers } from './factors.js';
import { isUnrolled, type Step } from './kernels.js';
import { depthFirst } from './passes.js';

/** A discrete Fourier transform. The steps work in place on `length` positions, of which the unused start at 0. */
export interface FourierPlan {
  readonly length: number;
  readonly steps: readonly Step[];
  input(slot: number): number;
  output(frequency: number): number;
}

/** What the many short steps of Rader's method cost, on the scale of a {@link Factoring}'s cost. */
const RADER_OVERHEAD = 2500;

/** A plan for any period. Its largest prime is left to Rader's method if that is quicker. */
export function planFourier(period: number, arena: Allocator): FourierPlan {
  const { prime = 2, power } = primePowers(period).at(0) ?? {};
  if (prime === power && !isUnrolled(prime)) {
    const shape = cheapestConvolution(prime - 1);
    if (shape.cost + RADER_OVERHEAD / period < new Factoring(prime).cost)
      return planRader(prime, period / prime, shape, arena);
  }
  const factoring = new Factoring(period);
  return {
    length: period,
    steps: depthFirst(factoring.stages(1, arena), [0], period, arena),
    input: (slot) => factoring.position(slot),
    output: (frequency) => factoring.frequencyPosition(frequency, period),
  };
}

/**
 * Rader's method: in the order of a primitive root's powers, a transform of prime length is a convolution, but for slot 0
 * and frequency 0. Each of its positions is `width` wide, and holds the rest of the period.
 */
function planRader(prime: number, width: number, shape: Shape, arena: Allocator): FourierPlan {
  const rest = new Factoring(width);
  const powers = rootPowers(prime);
  const logarithms = new Map(powers.map((power, exponent) => [power, exponent]));
  const response = powers.map((_, lag) => polar((-2 * Math.PI * powers.at(-lag)!) / prime));
  const convolution = planConvolution(response, shape, width, arena);
  const { constant, total } = convolution;
  const inputs = [constant, ...powers.map((_, exponent) => convolution.input(exponent))];
  const toPrime = inverseModulo(width, prime);
  return {
    length: convolution.length,
    steps: [...depthFirst(rest.stages(1, arena), inputs, width, arena), ...convolution.steps],
    input(slot) {
      const exponent = logarithms.get(slot % prime);
      return (exponent === undefined ? constant : convolution.input(exponent)) + rest.position(slot);
    },
    output(frequency) {
      const exponent = logarithms.get((frequency * toPrime) % prime);
      const start = exponent === undefined ? total : convolution.output(-exponent);
      return start + rest.frequencyPosition(frequency, prime * width);
    },
  };
}
