import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checksumOfPieces } from '../host/checksum.js';
import type { PythonProject } from './program.js';

/** The files in and below a folder, less those that tools keep: hidden ones, caches and virtual environments. */
export function filesIn(folder: string, isWanted: (folder: string) => boolean = () => true): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (entries.some(({ name }) => name === 'pyvenv.cfg') || !isWanted(folder)) return [];
  return entries
    .filter(({ name }) => !/^(\.|__pycache__$|node_modules$)/.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name), isWanted) : [join(folder, entry.name)],
    );
}

/** The text of the main script, and of the Python files in and below its folder. */
export function sourcesOf({ script }: PythonProject): string[] {
  const paths = new Set([script, ...filesIn(dirname(script)).filter((path) => path.endsWith('.py'))]);
  return Array.from(paths, (path) => readFileSync(path, 'latin1'));
}

export function checksumOfProject(project: PythonProject): string {
  return checksumOfPieces(sourcesOf(project));
}

/** Whether the script gives a model, which then counts in place of any XML file. */
export function buildsModel(project: PythonProject): boolean {
  const call = /^[^#\n]*\b(set_?simulation_?xml_?(description|file_?name)|register_specs)\s*\(/im;
  return call.test(readFileSync(project.script, 'latin1'));
}
