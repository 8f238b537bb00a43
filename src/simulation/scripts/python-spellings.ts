/** CompuCell3D's names whose counterparts are more than a change of case away. */
const RENAMED = new Map([
  ['set_max_mcs', 'setMaxMCS'],
  ['as_numpy', 'toArray'],
  ['attemptFetchingCellById', 'fetchCellById'],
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
  const ours = RENAMED.get(name) ?? name.replace(/(?<=[^_])_([^_])/g, (_, letter: string) => letter.toUpperCase());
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

/** Advice for an error that came of a Python word, such as `self`. */
export function pythonAdvice(error: Error): string | undefined {
  const word = /^(\w+) is not defined$/.exec(error.message)?.[1] ?? '';
  const ours = PYTHON_WORDS.get(word);
  return ours && `${word} is Python; here write ${ours}`;
}
