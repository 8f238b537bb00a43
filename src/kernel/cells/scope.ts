import { host } from '#host';

/** Names by which libraries find out where they are running. */
const PROBED = new Set([
  'window',
  'self',
  'document',
  'navigator',
  'location',
  'define',
  'module',
  'exports',
  'require',
]);

/** The source of a function that evaluates code in the scope where the function stands. */
const EVALUATOR = '(__ficklabCode) => eval(__ficklabCode)';

type Evaluator = (code: string) => unknown;

/** The variables that cells share. They are the process's top-level `let`s, which optimised code reads at no cost. */
export class Scope {
  private readonly declared = new Set<string>();
  private evaluator = host.modules.runScript(`'use strict'; ${EVALUATOR}`) as Evaluator;

  get names(): string[] {
    return [...this.declared];
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  evaluate(code: string): unknown {
    return this.evaluator(code);
  }

  declare(names: readonly string[]): void {
    for (const name of names) {
      if (this.declared.has(name)) continue;
      // A top-level `performance` or `window` would mislead every library, so it gets a scope that only cells see.
      if (name in globalThis || PROBED.has(name))
        this.evaluator = this.evaluate(`let ${name}; ${EVALUATOR}`) as Evaluator;
      else host.modules.runScript(`let ${name}`);
      this.declared.add(name);
    }
  }

  /** Declares variables and gives them values. */
  define(variables: Readonly<Record<string, unknown>>): void {
    this.declare(Object.keys(variables));
    this.write(Object.keys(variables), Object.values(variables));
  }

  /** For what no cell may change, which the optimiser then builds into its code. */
  defineConstants(constants: Readonly<Record<string, unknown>>): void {
    this.define({ __ficklabConstants: constants });
    host.modules.runScript(`const { ${Object.keys(constants).join()} } = __ficklabConstants`);
  }

  read(names: readonly string[]): unknown[] {
    return this.evaluate(`[${names.join()}]`) as unknown[];
  }

  write(names: readonly string[], values: readonly unknown[]): void {
    const assign = this.evaluate(`(__ficklabValues) => [${names.join()}] = __ficklabValues`);
    (assign as (values: readonly unknown[]) => void)(values);
  }
}
