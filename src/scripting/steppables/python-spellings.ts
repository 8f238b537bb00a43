/** CompuCell3D's names whose counterparts are more than a change of case away. */
const RENAMED = new Map([
  ['set_max_mcs', 'setMaxMCS'],
  ['setMaxMcs', 'setMaxMCS'],
  ['as_numpy', 'toArray'],
  ['asNumpy', 'toArray'],
  ['attemptFetchingCellById', 'fetchCellById'],
  ['copy_sbml_simulators', 'cloneSbmlSimulators'],
  ['copySbmlSimulators', 'cloneSbmlSimulators'],
  ['specs', 'editModel'],
]);

const PYTHON_WORDS = new Map([
  ['self', 'this'],
  ['None', 'null'],
  ['True', 'true'],
  ['False', 'false'],
  ['len', '.length'],
  ['print', 'console.log'],
  ['range', 'a for loop'],
  ['math', 'Math'],
  ['CompuCellSetup', 'export default in a script file, or sim.register in a notebook'],
]);

export function pythonSpelling(theirs: string, ours: string): string {
  return `${theirs} is CompuCell3D's Python spelling; here it is ${ours}`;
}

/** The member of `owner` that a Python name stands for, if there is one. */
export function ourMember(name: string, owner: object): string | undefined {
  const ours =
    RENAMED.get(name) ??
    name.replace('SBML', 'Sbml').replace(/(?<=[^_])_([^_])/g, (_, letter: string) => letter.toUpperCase());
  return ours !== name && ours in owner ? ours : undefined;
}

export function explainPythonMember(name: string, owner: object): string | undefined {
  const ours = ourMember(name, owner);
  return ours && pythonSpelling(name, ours);
}

/** Makes the Python spellings of some members an error that names ours. */
export function refusePythonSpellings({ prototype }: { prototype: object }, names: readonly string[]): void {
  for (const name of names) {
    Object.defineProperty(prototype, name, {
      get(this: object): never {
        throw new ReferenceError(explainPythonMember(name, this));
      },
    });
  }
}

/** The message of a runtime or type error, with our spelling added if it came of a Python name. */
export function withPythonAdvice(message: string): string {
  const [, atRunTime, inTypes] = /^(?:(\w+) is not defined$|Cannot find name '(\w+)')/.exec(message) ?? [];
  const word = atRunTime ?? inTypes;
  if (PYTHON_WORDS.has(word)) return `${message} (${word} is Python; here write ${PYTHON_WORDS.get(word)})`;
  const member = /^Property '(\w+)' does not exist(?!.*Did you mean)/.exec(message)?.[1] ?? '';
  const ours = RENAMED.get(member) ?? likelyTypeConstant(member);
  return ours ? `${message} (if this is CompuCell3D's Python spelling, here it is ${ours})` : message;
}

function likelyTypeConstant(name: string): string | undefined {
  if (name.startsWith('t_')) return `cellType.${name.slice(2)}`;
  return /^[A-Z][A-Z\d_]*$/.test(name) ? `cellType.${name[0]}${name.slice(1).toLowerCase()}` : undefined;
}
