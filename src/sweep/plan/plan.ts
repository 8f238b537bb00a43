import { filled, fillParameters } from '../../cc3dml/parameters.js';
import { dataFilePaths, placeholdersOf, seedPlaceholder } from '../../cc3dml/template.js';
import { ModelError, type Diagnostic } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import { excerpt } from '../../model/words.js';
import { filesOf, sourceOfText, type ModelSource } from '../../project/load-model.js';
import { refusal } from '../../runs/refused-error.js';
import type { Job, PackedScript, Point } from '../job.js';
import type { SweepOptions, Value } from '../options.js';
import { isOwnColumn } from '../results/columns.js';
import { pointsOf, type Axes } from './points.js';
import { readScan } from './scan-file.js';
import { valuesOf } from './values.js';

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
  const source = /^\s*</.test(model)
    ? sourceOfText(model, {}, findings)
    : filesOf(model, findings, (file, path) => {
        if ('fault' in file) path.error(`names "${path.text}": ${file.fault}`);
        else axes = readScan(file, given);
      }).source();
  const { top } = source;
  const script = await scriptOf(options);
  const placeholders = placeholdersOf(top);
  const seedName = seedPlaceholder(top) ?? 'seed';
  const taken = [...axes.keys()].find((name) => isOwnColumn(name) && name !== seedName);
  if (taken) throw refusal(`the results have a column ${excerpt(taken)} of their own; rename the parameter`);
  const points = pointsOf(axes, options.seeds, seedName, placeholders.includes(seedName));

  // A scan may be meant for the project's Python, so only a name that was typed just now is taken for a slip.
  const unread = [...axes.keys()].filter((name) => !placeholders.includes(name) && !mentions(script, name));
  const isSlip = (name: string): boolean => !script && given.has(name) && name !== seedName;
  const checked = Object.entries(points[0].parameters).filter(([name]) => placeholders.includes(name) || isSlip(name));
  fillParameters(structuredClone(top), Object.fromEntries(checked), findings);
  for (const name of unread.filter((name) => !isSlip(name) && name !== seedName)) {
    findings.warn(top.place, `neither the model nor a script names the parameter ${excerpt(name)}; use it or drop it`);
  }
  if (findings.hasErrors) throw new ModelError(findings.all);

  const { steps, backend, timeLimit, fields: keepsFields = true } = options;
  const job = { model: top, data: dataOf(source, points), script, steps, backend, timeLimit, keepsFields };
  return { job, axes: new Map([...axes].filter(([name]) => name !== 'seed')), points, warnings: findings.all };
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
  return script?.files.some(([, base64]) => Buffer.from(base64, 'base64').includes(name)) ?? false;
}

/** Each data file that any point names. One that is missing spoils only the points that name it. */
function dataOf({ top, readFile }: ModelSource, points: readonly Point[]): Job['data'] {
  const names = dataFilePaths(top).flatMap((path) => points.map(({ parameters }) => filled(path, parameters).trim()));
  return [...new Set(names)].filter(Boolean).map((name) => [name, readFile(name, LIMITS.concentrationFileBytes)]);
}
