import { placeFinder, type SourceText } from '../../cc3dml/source-text.js';
import { isRecord } from '../../model/checks.js';
import { excerpt } from '../../model/words.js';
import { offsetOfJsonError } from '../../host/files/json.js';
import { RefusedError } from '../refused-error.js';
import type { Value } from './values.js';
import { valuesOf, valuesOfCall } from './values.js';

/** The parameters of CompuCell3D's `ParameterScanSpecs.json`. Those in `given` replace the file's, which go unread. */
export function readScan({ file, text }: SourceText, given: ReadonlyMap<string, Value[]>): Map<string, Value[]> {
  const refuse = (offset: number, problem: string): never => {
    const { line, column } = placeFinder({ file, text })(Math.max(offset, 0));
    throw RefusedError.at(`${file}:${line}:${column}`, problem);
  };
  let list: unknown;
  try {
    list = (JSON.parse(text) as { parameter_list?: unknown } | null)?.parameter_list;
  } catch (error) {
    refuse(
      offsetOfJsonError(error),
      'this is not the JSON of a CompuCell3D 4 parameter scan; check its commas and brackets',
    );
  }
  if (!isRecord(list)) return refuse(0, 'there is no "parameter_list"; add one, as in { "D": { "values": [1, 2] } }');
  const scanned = Object.entries(list).map(([name, entry]): [string, Value[]] => {
    try {
      return [name, given.get(name) ?? valuesOfEntry(entry)];
    } catch (error) {
      return refuse(text.indexOf(JSON.stringify(name)), `parameter ${excerpt(name)}: ${(error as Error).message}`);
    }
  });
  return new Map([...scanned, ...given]);
}

/** As in CompuCell3D, code goes before values. */
function valuesOfEntry(entry: unknown): Value[] {
  const { code, values } = isRecord(entry) ? entry : { code: undefined, values: undefined };
  if (typeof code === 'string' && code !== '') return valuesOf(valuesOfCode(code));
  if (Array.isArray(values)) return valuesOf(values);
  throw new RangeError('there is no list of "values" and no "code"; give one of them');
}

function valuesOfCode(code: string): number[] {
  const values = valuesOfCall(code.trim().replace(/^list\((.*)\)$|\.tolist\(\)$/s, '$1'));
  if (values) return values;
  const known = 'range, np.arange, np.linspace, np.logspace, np.geomspace and np.random.randint';
  throw new RangeError(`Python is not run, and of "code" only ${known} are read; list the values, here or with --set`);
}
