/** The indices of the keys that already occurred earlier. */
export function repeats(keys: readonly unknown[]): number[] {
  const seen = new Set<unknown>();
  return keys.flatMap((key, i) => (seen.size === seen.add(key).size && key !== undefined ? [i] : []));
}
