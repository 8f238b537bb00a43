import { host } from '#host';
import { readText } from '../../host/files/text.js';
import { readWhole } from '../../host/files/whole-file.js';
import { dirname, isWithin, relative, resolve, sep } from '../../host/files/paths.js';
import { scriptBytes } from '../../runs/load-script.js';
import { RefusedError } from '../../project/refused-error.js';
import { compile, formatProblems, formatWarnings } from '../../compiler/compile.js';
import { withExtension } from '../../host/files/find-file.js';
import { parse, ts } from '../../compiler/typescript.js';
import type { PackedScript } from '../job.js';

/** A script with the user's files that it imports, and others that it reads. One that cannot be parsed is refused. */
export async function packScript(script: string, include: readonly string[]): Promise<PackedScript> {
  await scriptBytes(script);
  const paths = new Set([resolve(script)]);
  for (const path of paths) for (const imported of importsOf(path)) paths.add(imported);
  for (const path of include) paths.add(resolve(path));

  const root = folderAround([...paths], resolve('.'));
  const within = (path: string): string => relative(root, path).replaceAll(sep, '/');
  const contents = (path: string): string => host.base64(readWhole(path));
  return {
    entry: within(resolve(script)),
    workingFolder: within(resolve('.')),
    files: [...paths].map((path) => [within(path), contents(path)]),
  };
}

function importsOf(path: string): string[] {
  if (!/\.[cm]?[jt]s$/.test(path)) return [];
  const file = parse(readText(path));
  const { problems } = compile(file, { url: path });
  if (problems.length > 0) throw new RefusedError(formatProblems(problems, file, relative('.', path)));
  const warnings = formatWarnings(file, relative('.', path));
  if (warnings) console.error(warnings);
  return ts
    .preProcessFile(file.text, true, true)
    .importedFiles.flatMap(({ fileName }) => withExtension(fileName, path) ?? [])
    .map((specifier) => resolve(dirname(path), specifier));
}

/** The nearest folder, from `start` upwards, that holds all the paths. */
function folderAround(paths: readonly string[], start: string): string {
  const outside = paths.find((path) => !isWithin(start, path));
  if (outside === undefined) return start;
  if (dirname(start) !== start) return folderAround(paths, dirname(start));
  throw RefusedError.at(outside, 'this is on another drive than the working folder; move it, or start from there');
}
