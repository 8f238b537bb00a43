import { drawing } from '#figures';
import { check, checkOptions, listOf, NAME, wholeNumber } from '../model/checks.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import { DISPLAY, type MimeBundle } from '../plot/display.js';
import type { ProfileOptions } from '../plot/fields/profile.js';
import type { Figure } from '../plot/figure/figure.js';
import type { BackendName } from '../solvers/solver.js';
import type { SolverChoice, SolverComparison } from './accuracy/comparison.js';
import { Ledger } from './accuracy/ledger.js';
import { StabilityReport } from './accuracy/stability-report.js';
import type { TimeStepError } from './accuracy/time-step-error.js';
import { hasGpuWork } from '../engine/gpu.js';
import type { Observer } from '../engine/observer.js';
import { SharedApi } from './api/shared-api.js';
import { attach, contextOf } from './attachment.js';
import type { Context } from './context.js';
import { Recorder, type RecordOptions } from './pictures/recorder.js';
import { Recording } from './pictures/recording.js';
import { subjectsOf, worldPicture, type PlotOptions } from './pictures/subjects.js';
import { simulationBundle } from './pictures/tables.js';
import { atPresent } from './pictures/world-pictures.js';
import { checkObserver, run, type RunOptions } from './run.js';
import { entryOf, type Steppable } from './steppables/entry.js';
import type { ScriptWorld } from './world.js';

/** A model in motion, apart from all that needs a file system. */
export class BaseSimulation extends SharedApi {
  /** @internal */
  constructor(context: Context) {
    super();
    attach(this, context);
    context.simulation = this;
  }

  /** @internal */
  get world(): ScriptWorld {
    return contextOf(this).world;
  }

  /** The number of Monte Carlo steps done. */
  get mcs(): number {
    return contextOf(this).engine.progress.mcs;
  }

  /** The model as it has been steered. It is frozen: change it with `steer` or `editModel`. */
  get model(): Readonly<Model> {
    return contextOf(this).engine.steering.model;
  }

  /** The seed that repeats this run, whether it was given or drawn. */
  get seed(): number {
    return contextOf(this).engine.settings.seed;
  }

  /** Where the solvers run. It is `'gpu'` only if at least one field is solved there. */
  get backend(): BackendName {
    const { backend } = contextOf(this).engine.settings;
    return backend === 'gpu' && !hasGpuWork(this.model) ? 'wasm' : backend;
  }

  /** The name of the GPU that the solvers run on, if they run on one. */
  get adapter(): string | undefined {
    return this.backend === 'gpu' ? this.world.device?.adapter : undefined;
  }

  /** The most threads that it uses. */
  get threads(): number {
    return contextOf(this).engine.settings.threads;
  }

  /** Every warning so far. */
  get diagnostics(): readonly Diagnostic[] {
    return contextOf(this).engine.warnings.all;
  }

  /**
   * Adds steppables, which start before the next step. Registering a class name again replaces the old one, so to have
   * several of one class, register them in one call.
   */
  register(...steppables: (Steppable | readonly Steppable[])[]): void {
    const context = contextOf(this);
    context.steppables.register(steppables.flat().map((one) => entryOf(one, context)));
  }

  /** Removes the steppables of a class, given by its name. */
  unregister(className: string): void {
    contextOf(this).steppables.unregister(className);
  }

  /** Adds an observer to all later runs, and gives the function that removes it. */
  observe(observer: Observer): () => void {
    checkObserver(observer);
    const { observers } = contextOf(this).engine;
    observers.add(observer);
    return () => void observers.delete(observer);
  }

  /** Takes more steps. With no count it runs to the model's `steps`, and then calls each steppable's `finish`. */
  async run(steps?: number, options: RunOptions = {}): Promise<void> {
    await run(contextOf(this), steps, options);
  }

  /** Fields side by side, all of them by default. The name `'cells'` stands for the cells, coloured by type. */
  plot(names: string | readonly string[] = subjectsOf(this.world), options: PlotOptions = {}): Figure {
    return worldPicture(this.world, names, options);
  }

  /** The values of several fields along one line, which by default crosses the middle of the lattice. */
  profile(names: string | readonly string[], options: ProfileOptions = {}): Figure {
    const fields = listOf(names).map((name) => this.world.fields.scalar(name));
    return drawing.profileFigure(fields, atPresent(this.world, options));
  }

  /** Keeps fields and quantities from all later runs, for animations, kymographs and curves. */
  record(options: RecordOptions): Recording {
    const recorder = new Recorder(this, options);
    return new Recording(recorder, this.observe(recorder));
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return simulationBundle(this);
  }

  /** What each field's scheme will do from the present state: its verdict, fixes, walls and advice. */
  stability(): StabilityReport {
    const { stability, precision, state, inOwnForm } = this.world;
    const schemes = stability.steeredTo(this.model).fields(state);
    return new StabilityReport(precision.analysis.steeredTo(this.model).withPrecision(schemes, state), inOwnForm);
  }

  /** Opens a mass ledger for a field. It fills as the simulation runs, until it is closed. */
  ledger(field: string): Ledger {
    return new Ledger(contextOf(this).engine, field);
  }

  /**
   * Estimates each field's time-step error, from copies run with finer steps. After a run they repeat it; before one, or
   * with `steps`, they go on from the present state.
   */
  async timeStepError(options: { steps?: number } = {}): Promise<TimeStepError> {
    checkOptions(options, { steps: wholeNumber(1) });
    const { timeStepError } = await import('./accuracy/time-step-error.js');
    return timeStepError(contextOf(this), options.steps);
  }

  /** Runs copies with one field in each of several solvers, over the same steps as `timeStepError` would. */
  async compareSolvers(
    choices: readonly SolverChoice[],
    options: { field?: string; steps?: number } = {},
  ): Promise<SolverComparison> {
    check('the solvers to compare', choices, [
      'a list of two or more',
      (list) => Array.isArray(list) && list.length > 1,
    ]);
    checkOptions(options, { field: NAME, steps: wholeNumber(1) });
    const { compareSolvers } = await import('./accuracy/comparison.js');
    return compareSolvers(contextOf(this), choices, options);
  }

  /** An independent copy in its present state, with copies of its steppables. Left alone, the two stay alike. */
  async fork(): Promise<this> {
    const { fork } = await import('./state/fork.js');
    return (await fork(contextOf(this))).simulation as this;
  }
}
