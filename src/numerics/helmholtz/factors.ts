/** The powers of different primes whose product is `whole`, from the largest prime down. */
export function primePowers(whole: number): { prime: number; power: number }[] {
  const powers = [];
  for (let trial = 2; whole > 1; trial++) {
    const prime = trial * trial > whole ? whole : trial;
    let power = 1;
    for (; whole % prime === 0; whole /= prime) power *= prime;
    if (power > 1) powers.unshift({ prime, power });
  }
  return powers;
}

/** The number whose product with `value` leaves 1. The two arguments must have no common factor. */
export function inverseModulo(value: number, modulus: number): number {
  let inverse = 1;
  while ((inverse * value - 1) % modulus !== 0) inverse++;
  return inverse;
}

/** The numbers from 1 to `prime - 1`, as the powers of a primitive root. */
export function rootPowers(prime: number): number[] {
  for (let root = 2; ; root++) {
    const powers = [1];
    for (let power = root; power !== 1; power = (power * root) % prime) powers.push(power);
    if (powers.length === prime - 1) return powers;
  }
}
