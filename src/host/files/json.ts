/** The offset in the text at which `JSON.parse` failed, where its message tells, and else 0. */
export function offsetOfJsonError(error: unknown): number {
  return Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
}

/** Replaces halves of surrogate pairs in what `JSON.stringify` gave. Python reads them, but cannot write them again. */
export function wellFormedJson(json: string): string {
  if (!json.includes('\\ud')) return json;
  return json.replace(/\\(?:\\|ud[89a-f][\da-f]{2})/g, (escape) => (escape === '\\\\' ? escape : '\ufffd'));
}
