import { zipSync } from 'fflate';
import { joinBytes } from '../../host/files/whole-file.js';
import { npyEntries, npyFiles } from '../../output/frame.js';
import type { ScriptWorld } from '../../scripting/world.js';
import type { Outcome } from '../job.js';

const PIECE_BYTES = 2 ** 19;

/** A zip archive's offsets have 32 bits. The rest is room for its headers. */
const MOST_GIGABYTES = 4;

/** A point's final fields and cells, and the files that its script wrote, as NumPy's `.npz` in pieces. */
export function archiveOf(world: ScriptWorld | undefined, written: readonly [string, Uint8Array][]): Uint8Array[] {
  const entries = written.map(([name, bytes]): [string, Uint8Array] => [`output/${name}`, bytes]);
  for (const [name, chunks] of world ? npyEntries(world) : []) {
    entries.push([name, joinBytes([...chunks] as Uint8Array[])]);
  }
  if (entries.length === 0) return [];
  if (entries.reduce((sum, [, { length }]) => sum + length, 0) > MOST_GIGABYTES * 1e9) {
    throw new RangeError(`its fields and files are over ${MOST_GIGABYTES} GB; write less, or add --no-fields`);
  }
  // Fields hardly shrink, and trying takes longer than a small point does.
  const zip = zipSync(Object.fromEntries(entries), { level: 0 });
  const count = Math.ceil(zip.length / PIECE_BYTES);
  return Array.from({ length: count }, (_, index) => zip.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES));
}

/** What it takes to draw the fields in an archive. */
export function fieldFiles(world: ScriptWorld): Pick<Outcome, 'geometry' | 'fields'> {
  const { dim, latticeType, periodic } = world.grid;
  const fields = [...npyFiles(world)].filter(([name]) => world.fields.scalars.has(name));
  return { geometry: { dim, latticeType, periodic }, fields };
}
