import { host } from '#host';
import { filled, fillParameters, placeholdersIn } from '../../cc3dml/parameters.js';
import { dataFilePaths, placeholdersOf, seedPlaceholder } from '../../cc3dml/template.js';
import { ModelError, type Diagnostic } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import { excerpt } from '../../model/words.js';
import { filesOf, sourceOfText, type ModelSource, type ScanListener } from '../../project/load-model.js';
import { refusal } from '../../project/refused-error.js';
import type { Job, PackedProject, PackedScript, Point } from '../job.js';
import type { SweepOptions } from '../options.js';
import type { Value } from '../../project/scan/values.js';
import { isOwnColumn } from '../results/columns.js';
import { pointsOf, type Axes } from './points.js';
import { readScan } from '../../project/scan/scan-file.js';
import { valuesOf } from '../../project/scan/values.js';
import { pythonOf } from '../../project/python-choice.js';

export interface Plan {
  readonly job: Job;
  /** The parameters that have a column. */
  readonly axes: Axes;
  readonly points: readonly Point[];
  readonly warnings: readonly Diagnostic[];
}

/** Works out a sweep from a model's path or text. Whatever would fail at every point alike is refused here. */
export async function planSweep(model: string, options: SweepOptions): Promise<Plan> {
  const findings = new Findings();
  const given = givenAxes(options);
  let axes = given;
  const script = await scriptOf(options);
  const onScan: ScanListener = (file, path) => {
    if ('fault' in file) path.error(`names "${path.text}": ${file.fault}`);
    else axes = readScan(file, given);
  };
  const { source, project } = /^\s*</.test(model)
    ? { source: sourceOfText(model, {}, findings) }
    : await partsOf(model, { python: options.python, scripted: hasSteppables(script) }, findings, onScan);
  const top = source?.top;
  const inPython = (project?.files ?? []).filter(([path]) => path.endsWith('.py')).map(([, base64]) => textOf(base64));
  const placeholders = [...(top ? placeholdersOf(top) : []), ...inPython.flatMap(placeholdersIn)];
  const seedName = (top && seedPlaceholder(top)) ?? 'seed';
  const taken = [...axes.keys()].find((name) => isOwnColumn(name) && name !== seedName);
  if (taken) throw refusal(`the results have a column ${excerpt(taken)} of their own; rename the parameter`);
  const points = pointsOf(axes, options.seeds, seedName, placeholders.includes(seedName));

  // A scan may be meant for the project's Python, so only a name that was typed just now is taken for a slip.
  const isInPython = (name: string): boolean => inPython.some((text) => text.includes(name));
  const unread = [...axes.keys()].filter(
    (name) => !placeholders.includes(name) && !mentions(script, name) && !isInPython(name),
  );
  const isSlip = (name: string): boolean => !script && given.has(name) && name !== seedName && unread.includes(name);
  const place = top?.place ?? { file: model, line: 1, column: 1 };
  if (top) {
    const inXml = placeholdersOf(top);
    const checked = Object.entries(points[0].parameters).filter(([name]) => inXml.includes(name) || isSlip(name));
    fillParameters(structuredClone(top), Object.fromEntries(checked), findings);
  }
  for (const name of unread.filter((name) => name !== seedName && !(top && isSlip(name)))) {
    findings.warn(place, `neither the model nor a script names the parameter ${excerpt(name)}; use it or drop it`);
  }
  if (findings.hasErrors) throw new ModelError(findings.all);

  const { steps, backend, timeScheme, timeLimit, fields: keepsFields = true } = options;
  const data = source && !project ? dataOf(source, points) : [];
  return {
    job: { model: top, data, script, project, steps, backend, timeScheme, timeLimit, keepsFields },
    axes: new Map([...axes].filter(([name]) => name !== 'seed')),
    points: project ? points.map((point, index) => ({ ...point, index })) : points,
    warnings: findings.all,
  };
}

async function partsOf(
  path: string,
  options: { python?: boolean; scripted: boolean },
  findings: Findings,
  onScan: ScanListener,
): Promise<{ source?: ModelSource; project?: PackedProject }> {
  const files = filesOf(path, findings, onScan);
  const python = await pythonOf(path, files, options, findings);
  if (!python) return { source: files.source() };
  const { packProject } = await import('./pack-project.js');
  return { source: files.hasModel ? files.source() : undefined, project: packProject(python) };
}

/** One that only measures leaves the project's Python its place. */
function hasSteppables(script: PackedScript | undefined): boolean {
  const entry = script?.files.find(([path]) => path === script.entry);
  return entry !== undefined && /\bexport\s+default\b|\bdefault\s*[,}]/.test(textOf(entry[1]));
}

function textOf(base64: string): string {
  return new TextDecoder().decode(host.fromBase64(base64));
}

function givenAxes({ parameters = {} }: SweepOptions): Map<string, Value[]> {
  const axes = Object.entries(parameters).map(([name, given]): [string, Value[]] => {
    try {
      return [name, valuesOf(given)];
    } catch (error) {
      throw refusal(`parameter ${excerpt(name)}: ${(error as Error).message}`);
    }
  });
  return new Map(axes);
}

async function scriptOf({ script, include = [] }: SweepOptions): Promise<PackedScript | undefined> {
  if (script !== undefined) return (await import('./pack-script.js')).packScript(script, include);
  if (include.length > 0) throw refusal("--include is for a script's files; give --script, or leave it out");
  return undefined;
}

function mentions(script: PackedScript | undefined, name: string): boolean {
  return script?.files.some(([, base64]) => textOf(base64).includes(name)) ?? false;
}

/** Each data file that any point names. One that is missing spoils only the points that name it. */
function dataOf({ top, readFile }: ModelSource, points: readonly Point[]): Job['data'] {
  const names = dataFilePaths(top).flatMap((path) => points.map(({ parameters }) => filled(path, parameters).trim()));
  return [...new Set(names)].filter(Boolean).map((name) => {
    const read = readFile(name, LIMITS.concentrationFileBytes);
    return [name, 'bytes' in read ? { file: read.file, base64: host.base64(read.bytes) } : read];
  });
}
