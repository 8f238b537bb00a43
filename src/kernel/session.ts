import { host } from '#host';
import * as library from '../index.js';
import type { MimeBundle } from '../plot/display.js';
import type { Failure } from '../notebooks/notebook.js';
import { formatWarnings } from '../compiler/compile.js';
import { parse } from '../compiler/typescript.js';
import { expandMagic, isMagic, pythonIn } from './cells/magics.js';
import { Runner } from './cells/runner.js';
import { cellLabel, Tracebacks } from './cells/traceback.js';
import * as globals from './globals.js';
import { Interrupted, type Interrupts } from './interrupts.js';
import { installFrontEnd, NotebookFrontEnd, type Client } from './notebook-front-end.js';
import { toBundle } from './outputs/bundle.js';
import type { Publish } from './outputs/output.js';
import { isWorthShowing } from './outputs/shown.js';
import type { Candidate } from './types/conversions.js';
import type { Platform } from './platform.js';
import { modelNames } from './types/model-names.js';
import { TypeChecker } from './types/type-checker.js';
import { contextOf } from '../scripting/attachment.js';

const RUN_NOT_AWAITED =
  'warning: the cell has ended before its run, so it did not see the result; write await before the call of run\n';

/** How a cell ended. With neither member it had nothing to show. */
export interface Outcome {
  readonly result?: MimeBundle;
  readonly failure?: Failure;
}

/** One notebook's variables and types. It takes over the process's output and uncaught errors. */
export class Session {
  private readonly runner: Runner;
  private readonly checker: TypeChecker;
  private readonly frontEnd: NotebookFrontEnd;
  private readonly tracebacks = new Tracebacks();

  constructor(
    client: Client,
    private readonly interrupts: Interrupts,
    private readonly platform: Platform,
  ) {
    const folder = host.paths.resolve('.');
    this.checker = new TypeChecker(platform.converter);
    this.runner = new Runner(folder, interrupts);
    this.runner.scope.define({ ...library, ...globals, require: platform.require });
    this.frontEnd = new NotebookFrontEnd(client, interrupts, this.report);
    installFrontEnd(this.frontEnd);
    platform.captureStreams((name, text) => this.frontEnd.output.write(name, text));
    platform.onUncaught((error) => error instanceof Interrupted || this.report(error));
  }

  /** Runs a cell, whose outputs go to `publish`. */
  execute(code: string, executionCount: number, publish: Publish, label = cellLabel(executionCount)): Promise<Outcome> {
    this.tracebacks.remember(label, code);
    this.frontEnd.startCell(publish);
    return this.interrupts.during(async () => {
      try {
        const python = pythonIn(code);
        if (python) return await this.runPython(python.name, python.source, label);
        const cell = parse(expandMagic(code, label));
        const run = this.runner.prepare(cell, label);
        await this.checker.check(cell);
        const warnings = formatWarnings(cell, label);
        if (warnings) this.frontEnd.output.write('stderr', `${warnings}\n`);
        this.interrupts.throwIfRequested();
        const earlierRuns = this.frontEnd.runs;
        const value = await run();
        if (this.frontEnd.runs > earlierRuns) this.frontEnd.output.write('stderr', RUN_NOT_AWAITED);
        if (!isWorthShowing(value)) return {};
        const result = toBundle(value);
        this.frontEnd.cellOutput.makeWayFor(result);
        publish('execute_result', { data: result, metadata: {}, execution_count: executionCount });
        return { result };
      } catch (error) {
        return { failure: this.tracebacks.describe(error, label) };
      } finally {
        // A rejected promise is reported only at the next turn, and that belongs under this cell.
        await this.platform.nextTurn();
      }
    });
  }

  /** Draws again whatever depends on a control that has changed. */
  async redraw(): Promise<void> {
    for (const redrawing of this.frontEnd.redrawings) {
      this.frontEnd.redrawings.delete(redrawing);
      await this.interrupts.during(redrawing);
    }
  }

  /** The names that could finish the word before `offset`, and where that word starts. */
  async complete(code: string, offset: number): Promise<{ start: number; candidates: Candidate[] }> {
    const before = code.slice(0, offset);
    const [word] = /#?[\p{ID_Continue}$]*$/u.exec(before.slice(before.lastIndexOf('\n') + 1))!;
    const typed = isMagic(code) ? [] : await this.checker.complete(code, offset);
    const all = [...modelNames(before, this.runner.scope), ...typed];
    const exact = all.filter(({ name }) => name.startsWith(word));
    const fitting =
      exact.length > 0 ? exact : all.filter(({ name }) => name.toLowerCase().startsWith(word.toLowerCase()));
    return { start: offset - word.length, candidates: [...new Map(fitting.map((each) => [each.name, each])).values()] };
  }

  inspect(code: string, offset: number): Promise<string | undefined> {
    return this.checker.inspect(code, offset);
  }

  private async runPython(name: string, source: string, label: string): Promise<Outcome> {
    if (host.whyNoProgram) throw new Error(host.whyNoProgram('Python'));
    const { scope } = this.runner;
    const [simulation] = scope.has(name) ? scope.read([name]) : [];
    if (!(simulation instanceof library.Simulation)) {
      throw new TypeError(
        `%%python needs a simulation in the variable ${name}; make one first, or name another, as in %%python other`,
      );
    }
    const { runPythonCell } = await import('../python/notebook-cell.js');
    const line = await runPythonCell(contextOf(simulation), source, label);
    if (line) this.frontEnd.output.write('stdout', `${line}\n`);
    return {};
  }

  /** Shows an error that has no cell to fail. */
  private readonly report = (error: unknown): void => {
    this.frontEnd.output.write('stderr', `${this.tracebacks.describe(error, '').traceback.join('\n')}\n`);
  };
}
