const UNSAFE = /[^\p{L}\p{N}_.-]|^[.-]|\.$/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
/** File systems allow 255 bytes, and endings need some. */
const MAXIMUM_BYTES = 180;

/**
 * A file name, without its ending, for each of a model's names. None can leave its folder, and no two meet on a disk
 * that ignores letter case. An ordinary name stays as it is.
 */
export function fileNames(names: Iterable<string>): Map<string, string> {
  const taken = new Set<string>();
  const files = new Map<string, string>();
  for (const name of names) {
    const stem = safeStem(name);
    let file = stem;
    for (let copy = 2; taken.has(folded(file)); copy++) file = `${stem}~${copy}`;
    taken.add(folded(file));
    files.set(name, file);
  }
  return files;
}

function safeStem(name: string): string {
  const escaped = name.replace(UNSAFE, percentEncoded);
  const stem = WINDOWS_DEVICE.test(escaped) ? escaped.replace(/^./, percentEncoded) : escaped;
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(MAXIMUM_BYTES));
  return stem.slice(0, read) || '%';
}

function percentEncoded(text: string): string {
  return Array.from(
    new TextEncoder().encode(text),
    (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  ).join('');
}

function folded(file: string): string {
  return file.normalize('NFKD').toUpperCase().toLowerCase();
}
