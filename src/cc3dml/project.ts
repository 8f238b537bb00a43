import { ModelError } from '../model/diagnostics.js';
import type { Findings } from '../model/findings.js';
import { Ledger } from './ledger.js';
import { Tag } from './tag.js';
import type { Value } from './value.js';
import type { XmlElement } from './xml/element.js';

export const NO_RESTART =
  "CompuCell3D's restart files are not read, so the run starts at step 0; use --resume with ficklab's checkpoints";

/** What a project can ask for beside its model, and how to get it here. */
const UNUSED: Readonly<Record<string, string>> = {
  ParameterScan: 'is not run by loading the project; use ficklab sweep',
  SerializeSimulation: 'has no effect; use --checkpoint-every',
  RestartSimulation: `has no effect: ${NO_RESTART}`,
};

export function isProject({ children: [root] }: XmlElement): boolean {
  return root.name.toLowerCase() === 'simulation';
}

/** The paths in a project, as they are written. It has at least one. */
export interface Project {
  readonly model?: Value;
  readonly script?: Value;
}

/** Reads a `.cc3d` project. `onScan` is given the path of its parameter scan. */
export function readProject(top: XmlElement, findings: Findings, onScan?: (path: Value) => void): Project {
  const ledger = new Ledger(findings);
  const project = new Tag(top, ledger).requiredChild('Simulation');
  project.attribute('version');
  // These only list the project's files. The model names those that it reads.
  for (const tag of project.all('Resource', 'PIFFile', 'PlayerSettings')) tag.accept();
  for (const tag of project.all(...Object.keys(UNUSED))) {
    if (onScan && tag.name === 'ParameterScan') {
      tag.attribute('Type');
      onScan(tag.value);
    } else tag.ignore(UNUSED[tag.name]);
  }
  const [model, script] = ['XMLScript', 'PythonScript'].map((name) => {
    const tag = project.child(name);
    tag?.attribute('Type');
    return tag?.value.text ? tag.value : undefined;
  });
  ledger.reportLeftovers(top);
  if (model ?? script) return { model, script };
  project.error('names no <XMLScript> and no <PythonScript>; give the file that holds the model');
  throw new ModelError(findings.all);
}
