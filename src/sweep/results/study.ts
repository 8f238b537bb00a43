import { host } from '#host';
import type { XmlElement } from '../../cc3dml/xml/element.js';
import { shortChecksum } from '../../host/checksum.js';
import { relative, sep } from '../../host/files/paths.js';
import type { Job, PackedProject } from '../job.js';

/** What a point's result depends on beside its parameters and its seed, as checksums under the words for them. */
export interface Study {
  readonly ficklab: string;
  readonly inputs: readonly [name: string, shortChecksum: string][];
}

/** An input only of the studies that were given one. */
const TIME_SCHEME = 'time scheme';

export function studyOf({ model, data, script, project, steps, backend = 'wasm', timeScheme }: Job): Study {
  const scriptFiles = script?.files.map(([path, bytes]) => [
    relative(`/${script.entry}`, `/${path}`).replaceAll(sep, '/'),
    bytes,
  ]);
  const inputs: [string, unknown][] = [
    ['model', project ? pythonOf(project, model) : contentOf(model!)],
    ['script', scriptFiles ?? null],
    ['number of steps', steps ?? null],
    ['back end', backend],
    ...data.flatMap(([name, file]): [string, unknown][] =>
      'fault' in file ? [] : [[`file ${name}`, 'text' in file ? file.text : file.base64]],
    ),
  ];
  if (timeScheme) inputs.push([TIME_SCHEME, timeScheme]);
  return { ficklab: host.version, inputs: inputs.map(([name, input]) => [name, shortChecksum(input)]) };
}

/** The first input that differs. A data file that only one of the two has belongs to points that only it has. */
export function difference(earlier: Study, later: Study): string | undefined {
  const known = new Map(earlier.inputs);
  if (known.get(TIME_SCHEME) !== new Map(later.inputs).get(TIME_SCHEME)) return TIME_SCHEME;
  return later.inputs.find(([name, sum]) => (known.get(name) ?? sum) !== sum)?.[0];
}

export function merged(earlier: Study, later: Study): Study {
  return { ...later, inputs: [...new Map([...earlier.inputs, ...later.inputs])] };
}

/** Neither comments nor layout make it another model. */
function contentOf({ name, text, attributes, children }: XmlElement): unknown {
  return [name, text.trim(), attributes.map(({ name, value }) => [name, value]), children.map(contentOf)];
}

/** Of a project's other files, those count that are not notes, notebooks or settings. */
function pythonOf({ files }: PackedProject, model: XmlElement | undefined): unknown {
  return [model && contentOf(model), files.filter(([path]) => !/\.(md|ipynb|pdf|svg|sqlite|cc3d)$/i.test(path))];
}
