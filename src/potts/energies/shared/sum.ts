import type { Copy } from '../../copy.js';

type Term = (copy: Copy) => number;

/** Adds terms up. Each gets a call of its own, which the engine can inline; the one call in a loop it cannot. */
export function sumOf(terms: readonly Term[]): Term {
  const [first, second, third, ...others] = terms;
  if (terms.length === 0) return () => 0;
  if (terms.length === 1) return first;
  if (terms.length === 2) return (copy) => first(copy) + second(copy);
  if (terms.length === 3) return (copy) => first(copy) + second(copy) + third(copy);
  const rest = sumOf(others);
  return (copy) => first(copy) + second(copy) + third(copy) + rest(copy);
}
