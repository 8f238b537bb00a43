import { operandsOf, type Expression } from '../../expression/tree.js';
import type { Bounds } from '../bounds.js';
import { isSmallExponent } from './powers.js';

/** Half a last place in single precision. */
const ROUNDING = 2 ** -24;

/** A kernel takes a product for 0 under this, or a little above it, to keep clear of the slow denormals. */
export const LEAST_PRODUCT = 2 ** -120;

/** Where a part of a formula lies, and how far from it single precision can come out. */
interface Estimate extends Bounds {
  readonly error: number;
}

const UNKNOWN: Estimate = { lower: -Infinity, upper: Infinity, error: Infinity };

/**
 * The most by which a term in single precision can be off, while its variables are exact and within their bounds. Large
 * parts that cancel keep their errors. It is infinite where a part may overflow, divide by 0 or take another branch, and for
 * the functions that are only had in double precision.
 */
export function singleError(term: Expression, boundsOf: (name: string) => Bounds | undefined): number {
  const estimate = (node: Expression): Estimate => {
    if (node.kind === 'number') {
      return { lower: node.value, upper: node.value, error: Math.abs(Math.fround(node.value) - node.value) };
    }
    if (node.kind === 'variable') {
      const bounds = boundsOf(node.name);
      return bounds ? { lower: bounds.lower, upper: bounds.upper, error: 0 } : UNKNOWN;
    }
    const operands = operandsOf(node).map(estimate);
    return operands.every(({ error }) => error < Infinity) ? combined(node, operands) : UNKNOWN;
  };
  return estimate(term).error;
}

function combined(node: Expression, operands: readonly Estimate[]): Estimate {
  const [a, b, c] = operands;
  switch (node.kind === 'binary' ? node.operator : node.kind === 'call' ? node.name : node.kind) {
    case 'negate':
      return negated(a);
    case '+':
      return sum(a, b);
    case '-':
      return sum(a, negated(b));
    case '*':
      return product(a, b);
    case '/':
      return product(a, reciprocal(b));
    case '^':
      return isSmallExponent(operandsOf(node)[1]) ? Array<Estimate>(b.upper).fill(a).reduce(product) : UNKNOWN;
    case 'abs':
      return { lower: 0, upper: sizeOf(a), error: a.error };
    case 'min':
    case 'max':
      return operands.reduce(either);
    case 'conditional':
      return a.error === 0 ? either(b, c) : UNKNOWN;
    default:
      // The operators that are left give 0 or 1.
      return node.kind === 'binary' && a.error + b.error === 0 ? { lower: 0, upper: 1, error: 0 } : UNKNOWN;
  }
}

function sizeOf({ lower, upper }: Bounds): number {
  return Math.max(-lower, upper);
}

function rounded(lower: number, upper: number, inherited: number): Estimate {
  const size = Math.max(-lower, upper) + inherited;
  const error = inherited + ROUNDING * size + Math.min(size, 2 * LEAST_PRODUCT);
  return Math.fround(size) < Infinity ? { lower, upper, error } : UNKNOWN;
}

function negated({ lower, upper, error }: Estimate): Estimate {
  return { lower: -upper, upper: -lower, error };
}

function sum(a: Estimate, b: Estimate): Estimate {
  return rounded(a.lower + b.lower, a.upper + b.upper, a.error + b.error);
}

function product(a: Estimate, b: Estimate): Estimate {
  const [p, q, r, s] = [a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper];
  const inherited = sizeOf(a) * b.error + sizeOf(b) * a.error + a.error * b.error;
  return rounded(Math.min(p, q, r, s), Math.max(p, q, r, s), inherited);
}

function reciprocal({ lower, upper, error }: Estimate): Estimate {
  const least = Math.max(lower, -upper) - error;
  return least > 0 ? { lower: 1 / upper, upper: 1 / lower, error: error / least ** 2 } : UNKNOWN;
}

function either(a: Estimate, b: Estimate): Estimate {
  return { lower: Math.min(a.lower, b.lower), upper: Math.max(a.upper, b.upper), error: Math.max(a.error, b.error) };
}
