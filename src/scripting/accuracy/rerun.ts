import { ModelDocument } from '../../loading/document.js';
import type { Model } from '../../model/model.js';
import { diagnose } from '../../engine/diagnose.js';
import type { Context } from '../context.js';
import type { OutputFolder } from '../output-folder.js';
import { run } from '../run.js';
import { createContext } from '../set-up.js';
import { classOf, copySteppables, fork } from '../state/fork.js';

/** Runs a simulation again with variants of its model. The copies show no warning and write no file. */
export class Rerun {
  /** The steps that each copy takes. */
  readonly steps: number;
  private readonly fromStart: boolean;

  /** With `steps`, or before the first step, copies go on from the present state. Otherwise they repeat the run so far. */
  constructor(
    private readonly original: Context,
    steps: number | undefined,
  ) {
    const { progress, steering } = original.engine;
    this.fromStart = steps === undefined && progress.mcs > 0;
    this.steps = steps ?? (progress.mcs || (steering.model.steps ?? 0));
    if (this.steps === 0) throw new RangeError('the model has no steps to run; give a number, as in { steps: 100 }');
  }

  /** A copy that has not moved yet. */
  async copy(model: Model): Promise<Context> {
    const { diagnostics: warnings } = await diagnose(model);
    const outputFolder = discarding(this.original.outputFolder.path);
    const copy = this.fromStart
      ? await this.fresh(model, outputFolder)
      : await fork(this.original, { model, outputFolder });
    copy.engine.warnings.silent = true;
    copy.engine.warnings.keep(warnings);
    return copy;
  }

  async run(copy: Context): Promise<Context> {
    await run(copy, this.steps, { nonFinite: 'continue' }).finally(() => copy.guest?.close?.());
    return copy;
  }

  /** Runs the model as it is, and makes sure that this gives the very run that is asked about. */
  async baseline(): Promise<Context> {
    const copy = await this.run(await this.copy(this.original.engine.steering.model));
    if (!this.fromStart) return copy;
    for (const { name } of this.original.world.dynamics.solvers.flatMap(({ fields }) => fields)) {
      const [own, repeated] = [this.original, copy].map(({ world }) => world.fields.scalar(name).packed());
      if (own.every((value, i) => Object.is(value + 0, repeated[i] + 0))) continue;
      throw new Error(
        `running the model again does not give the present field ${name}, because something was set or steered by ` +
          'hand; make this call before the run, or give { steps } to go on from the present state',
      );
    }
    return copy;
  }

  /** Throws unless copies do what the original does. */
  async verify(): Promise<void> {
    if (this.fromStart) await this.baseline();
  }

  private async fresh(model: Model, outputFolder: OutputFolder): Promise<Context> {
    const { steering, settings } = this.original.engine;
    const data = steering.xml.document?.toData();
    const copy = createContext(model, data && (await ModelDocument.fromData(data)), settings, outputFolder);
    copy.simulation = new (classOf(this.original))(copy);
    await copy.world.configure(model);
    copy.world.initialize();
    await copySteppables(this.original, copy);
    return copy;
  }
}

function discarding(path: string): OutputFolder {
  const names = new WeakMap<object, string>();
  return {
    path,
    discards: true,
    open(name) {
      const file = { path: name, write() {}, close() {} };
      names.set(file, name);
      return file;
    },
    nameOf: (file) => names.get(file as object),
  };
}
