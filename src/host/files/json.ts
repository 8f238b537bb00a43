/** The offset in the text at which `JSON.parse` failed, where its message tells, and else 0. */
export function offsetOfJsonError(error: unknown): number {
  return Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
}
