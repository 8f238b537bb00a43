import type { SourceProblem } from '../../compiler/compile.js';

/** How a line of Python looks, and what to write in its place. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^\s*class \w+(\(.*\))?:\s*$/, 'class Name extends SteppableBasePy { … }'],
  [/^\s*def \w+\(/, 'step(mcs) { … } in a class, or function name() { … }'],
  [/^\s*for [\w, ]+ in /, 'for (const item of items) { … }'],
  [/^\s*(if|elif|while) .*:\s*$/, 'the condition in parentheses and the body in braces'],
  [/^\s*from [\w.]+ import /, "import { name } from 'module'; ficklab's own names need no import"],
  [/(^|\s)#\s/, '// before a comment'],
  [/[\w\]]\[[^[\]?{'"`]*:[^[\]]*\]/, 'field.fill(value, { x: [2, 8] }) for a box, or slice(from, to) for a list'],
];

/** If the first syntax error is on a line of Python, says so, and drops the errors that follow from it. */
export function explainPythonSyntax(problems: readonly SourceProblem[], code: string): readonly SourceProblem[] {
  const [{ offset, message }] = problems;
  const [line] = code.slice(code.lastIndexOf('\n', offset - 1) + 1).split('\n', 1);
  const [, ours] = HABITS.find(([habit]) => habit.test(line)) ?? [];
  return ours
    ? [{ offset, message: `${message} (this looks like Python; here write ${ours}, or start the cell with %%python)` }]
    : problems;
}
