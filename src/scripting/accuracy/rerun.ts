import { ModelDocument } from '../../loading/document.js';
import type { Model } from '../../model/model.js';
import { ENGINE } from '../api/lattice-api.js';
import { diagnose } from '../../engine/diagnose.js';
import { Engine } from '../../engine/engine.js';
import type { OutputFolder } from '../output-folder.js';
import type { BaseSimulation } from '../simulation.js';
import { fork, twinOf } from '../state/fork.js';

/** Runs a simulation again with variants of its model. The copies show no warning and write no file. */
export class Rerun {
  /** The steps that each copy takes. */
  readonly steps: number;
  private readonly fromStart: boolean;

  /** With `steps`, or before the first step, copies go on from the present state. Otherwise they repeat the run so far. */
  constructor(
    private readonly original: BaseSimulation,
    steps: number | undefined,
  ) {
    this.fromStart = steps === undefined && original.mcs > 0;
    this.steps = steps ?? (original.mcs || (original.model.steps ?? 0));
    if (this.steps === 0) throw new RangeError('the model has no steps to run; give a number, as in { steps: 100 }');
  }

  /** A copy that has not moved yet. */
  async copy(model: Model): Promise<BaseSimulation> {
    const warnings = await diagnose(model);
    const outputFolder = discarding(this.original[ENGINE].outputFolder.path);
    const copy = this.fromStart
      ? await this.fresh(model, outputFolder)
      : await fork(this.original, { model, outputFolder });
    copy[ENGINE].warnings.silent = true;
    copy[ENGINE].warnings.keep(warnings);
    return copy;
  }

  async run(copy: BaseSimulation): Promise<BaseSimulation> {
    await copy.run(this.steps, { nonFinite: 'continue' });
    return copy;
  }

  /** Runs the model as it is, and makes sure that this gives the very run that is asked about. */
  async baseline(): Promise<BaseSimulation> {
    const copy = await this.run(await this.copy(this.original.model));
    if (!this.fromStart) return copy;
    for (const { name } of this.original.world.dynamics.solvers.flatMap(({ fields }) => fields)) {
      const [own, repeated] = [this.original, copy].map(({ world }) => world.fields.scalar(name).toArray());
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

  private async fresh(model: Model, outputFolder: OutputFolder): Promise<BaseSimulation> {
    const from = this.original[ENGINE];
    const data = from.steering.xml.document?.toData();
    const engine = new Engine(model, data && (await ModelDocument.fromData(data)), from.settings, outputFolder);
    const copy = new (this.original.constructor as new (engine: Engine) => BaseSimulation)(engine);
    await engine.world.configure(model);
    engine.world.initialize();
    copy.register(from.steppables.registered.map((one) => twinOf(one, from, engine)));
    return copy;
  }
}

function discarding(path: string): OutputFolder {
  const names = new WeakMap<object, string>();
  return {
    path,
    open(name) {
      const file = { path: name, write() {}, close() {} };
      names.set(file, name);
      return file;
    },
    nameOf: (file) => names.get(file as object),
  };
}
