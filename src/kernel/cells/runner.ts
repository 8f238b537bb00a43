import { host } from '#host';
import { compile } from '../../compiler/compile.js';
import type { ts } from '../../compiler/typescript.js';
import type { Interrupts } from '../interrupts.js';
import { CellError } from './cell-error.js';
import { cellFunction, type CellFunction } from './cell-function.js';
import { dynamicImports, importNames } from './imports.js';
import { interruptible, transformers as instrumentation } from './interruptible.js';
import { capturedNames, declaredNames, freeNames, liftedNames } from './names.js';
import { explainPythonSyntax } from './python-syntax.js';
import { RUNTIME } from './runtime.js';
import { Scope } from './scope.js';
import { cellUrl, COMPILED_SCHEME } from './traceback.js';

/** Runs cells, one at a time, on shared variables. */
export class Runner {
  readonly scope = new Scope();
  /** Names that some function uses. A cell may keep any other variable in a register, as a module would. */
  private readonly captured = new Set<string>();
  private compiledCells = 0;

  constructor(
    folder: string,
    private readonly interrupts: Interrupts,
  ) {
    host.modules.instrument(new URL('./interruptible.js', import.meta.url), instrumentation);
    this.scope.defineConstants({
      [RUNTIME.gate]: interrupts.gate,
      [RUNTIME.signal]: interrupts.signal,
      [RUNTIME.wait]: (value: unknown) => interrupts.wait(value),
      [RUNTIME.importModule]: (specifier: unknown) => host.modules.importFrom(folder, String(specifier)),
      [RUNTIME.importNames]: (specifier: string, ...names: string[]) => importNames(folder, specifier, names),
    });
  }

  /** Gives a function that runs the cell and yields its last expression's value. Bad syntax throws a CellError. */
  prepare(cell: ts.SourceFile, label: string): () => Promise<unknown> {
    const own = cell.statements.flatMap(declaredNames);
    const lifted = liftedNames(cell);
    for (const name of capturedNames(cell)) this.captured.add(name);
    const borrowed = [
      ...new Set([...own, ...lifted, ...freeNames(cell).filter((name) => this.scope.has(name))]),
    ].filter((name) => !this.captured.has(name) || lifted.includes(name));

    const transformers = [interruptible, dynamicImports, cellFunction(borrowed)];
    const { code, problems } = compile(cell, { url: cellUrl(label), keepUnusedImports: true, transformers });
    if (problems.length > 0) throw new CellError('SyntaxError', explainPythonSyntax(problems, cell.text));

    return () => {
      this.scope.declare([...own, ...lifted]);
      const name = `${COMPILED_SCHEME}${++this.compiledCells}`;
      host.modules.noteCompiled?.(name, code);
      const run = this.scope.evaluate(`${code}\n//# sourceURL=${name}`) as CellFunction;
      return this.interrupts.wait(run((...values) => this.scope.write(borrowed, values), ...this.scope.read(borrowed)));
    };
  }
}
