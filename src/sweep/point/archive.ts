import { host } from '#host';
import { zipSync } from 'fflate';
import { joinBytes } from '../../host/files/whole-file.js';
import { npyEntries, npyFiles } from '../../output/frame.js';
import type { ScriptWorld } from '../../scripting/world.js';
import type { Outcome } from '../job.js';

/** A point's final fields and cells, and the files that its script wrote, as NumPy's `.npz` in base64. */
export function archiveOf(
  world: ScriptWorld | undefined,
  written: readonly [string, Uint8Array][],
): string | undefined {
  const entries = written.map(([name, bytes]): [string, Uint8Array] => [`output/${name}`, bytes]);
  for (const [name, chunks] of world ? npyEntries(world) : []) {
    entries.push([name, joinBytes([...chunks] as Uint8Array[])]);
  }
  if (entries.length === 0) return undefined;
  // Fields hardly shrink, and trying takes longer than a small point does.
  return host.base64(zipSync(Object.fromEntries(entries), { level: 0 }));
}

/** What it takes to draw the fields in an archive. */
export function fieldFiles(world: ScriptWorld): Pick<Outcome, 'geometry' | 'fields'> {
  const { dim, latticeType, periodic } = world.grid;
  const fields = [...npyFiles(world)].filter(([name]) => world.fields.scalars.has(name));
  return { geometry: { dim, latticeType, periodic }, fields };
}
