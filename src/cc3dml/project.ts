import { ModelError } from '../model/diagnostics.js';
import type { Findings } from '../model/findings.js';
import { excerpt } from '../model/words.js';
import { Ledger } from './ledger.js';
import { Tag } from './tag.js';
import type { Value } from './value.js';
import type { XmlElement } from './xml/element.js';

/** What a project can ask for beside its model, and how to get it here. */
const UNUSED: Readonly<Record<string, string>> = {
  ParameterScan: 'is not run by loading the project; use ficklab sweep',
  SerializeSimulation: 'has no effect; use --checkpoint-every',
  RestartSimulation:
    "has no effect: CompuCell3D's restart files are not read, so the run starts at step 0; use --resume with ficklab's checkpoints",
};

export function isProject({ children: [root] }: XmlElement): boolean {
  return root.name.toLowerCase() === 'simulation';
}

/** Reads a `.cc3d` project, and returns the path of its model as written. `onScan` is given that of its parameter scan. */
export function readProject(top: XmlElement, findings: Findings, onScan?: (path: Value) => void): Value {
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
  const script = project.child('PythonScript');
  script?.ignore(
    `${excerpt(script.value.text)} is not run, so whatever its steppables do is missing; port them to TypeScript, and attach ` +
      'them with --script FILE.ts or sim.register()',
  );
  const model = project.child('XMLScript');
  model?.attribute('Type');
  const path = model?.value;
  ledger.reportLeftovers(top);
  if (path?.text) return path;
  project.error(
    'names no <XMLScript>, and a model that is built in Python cannot be run; write it as CC3DML or for Simulation.create',
  );
  throw new ModelError(findings.all);
}
