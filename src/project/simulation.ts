import { host } from '#host';
import type { ModelDocument } from '../loading/document.js';
import { BOOLEAN, check, checkOptions, NAME, PATH, STRING, wholeNumber, type OptionRule } from '../model/checks.js';
import type { Model } from '../model/model.js';
import { SIMULATION_OPTIONS, type SimulationOptions } from '../engine/options.js';
import { contextOf } from '../scripting/attachment.js';
import type { Context } from '../scripting/context.js';
import { lendCalculator, type Calculator } from '../scripting/networks/calculator.js';
import { setUp } from '../scripting/set-up.js';
import { BaseSimulation } from '../scripting/simulation.js';
import { modelFromXml, type TextOptions } from './load-model.js';
import { ModelFile } from './model-file.js';
import type { PythonOption } from './python-choice.js';
import { FORMAT_LIST, writeFrame, type OutputFormat } from '../output/frame.js';
import { ScriptFiles } from '../output/script-files.js';
import { refuseLaterFrames, Series } from '../output/series.js';

lendCalculator(
  () =>
    host.modules.loadNow?.(new URL('../python/networks/calculator.js', import.meta.url)).calculator as
      Calculator | undefined,
);

/** With what a bare `<Steppable>` needs around it to be a model. */
export interface FromXmlOptions extends SimulationOptions, Pick<TextOptions, 'dim' | 'cellTypes' | 'file'> {}

/** How a snapshot is run. Threads and back end default to those that it was saved with. */
export interface RestoreOptions extends Pick<SimulationOptions, 'threads' | 'backend' | 'outputDir'>, PythonOption {
  /** The `.cc3d` file whose Python the snapshot was made with, if it has moved. */
  project?: string;
}

/** How a file is run. */
export interface LoadOptions extends SimulationOptions, PythonOption {}

const LEFT_TO_THE_READER: OptionRule = ['', () => true];

/**
 * A model in motion: its cells and fields, the scripts that act on them, and the files that it reads and writes.
 *
 * @example
 * ```ts
 * const sim = await Simulation.create({
 *   dim: { x: 40, y: 40, z: 1 },
 *   seed: 1,
 *   cellTypes: ['Tumour'],
 *   potts: { temperature: 10 },
 *   energies: [{ energy: 'Volume', all: { target: 25, lambda: 2 } }],
 *   initializers: [
 *     { initializer: 'Blob', regions: [{ center: { x: 20, y: 20, z: 0 }, radius: 8, width: 5, types: ['Tumour'] }] },
 *   ],
 *   solvers: [{ solver: 'DiffusionSolverFE', fields: [{ name: 'FGF', diffusion: 0.2, decay: 0.01 }] }],
 * });
 * await sim.run(10);
 * ```
 */
export class Simulation extends BaseSimulation {
  /** @internal */
  constructor(context: Context) {
    super(context);
    host.noteMemory(context.world.arena.bytes);
  }

  /** From a CC3DML file (`.xml`) or a CompuCell3D project (`.cc3d`), with its Python. A model that cannot run throws a ModelError. */
  static async load(path: string, options: LoadOptions = {}): Promise<Simulation> {
    check('what is loaded', path, PATH);
    checkOptions(options, { ...SIMULATION_OPTIONS, python: BOOLEAN });
    const { parameters, python } = options;
    const file = await ModelFile.open(path, { parameters, python });
    return file.setUp(Simulation, options, { mayBeReplaced: python === undefined });
  }

  /** From CC3DML text: a whole model, or with `dim` and `cellTypes` a bare `<Steppable>`. */
  static async fromXml(text: string, options: FromXmlOptions = {}): Promise<Simulation> {
    check('the XML', text, STRING);
    checkOptions(options, {
      ...SIMULATION_OPTIONS,
      dim: LEFT_TO_THE_READER,
      cellTypes: LEFT_TO_THE_READER,
      file: NAME,
    });
    const { parameters, dim, cellTypes, file } = options;
    return Simulation.fromDocument(await modelFromXml(text, { parameters, dim, cellTypes, file }), options);
  }

  /** From a plain object. It is copied, so changing it afterwards has no effect. */
  static async create(model: Model, options: SimulationOptions = {}): Promise<Simulation> {
    checkOptions(options, SIMULATION_OPTIONS);
    return new Simulation(await setUp(model, undefined, options, new ScriptFiles(options.outputDir)));
  }

  /** From a file that `save` wrote. Register its steppables again, and each goes on from its saved state. */
  static async restore(path: string, options: RestoreOptions = {}): Promise<Simulation> {
    check('what is restored', path, PATH);
    const { threads, backend, outputDir } = SIMULATION_OPTIONS;
    checkOptions(options, { threads, backend, outputDir, python: BOOLEAN, project: PATH });
    const { readSnapshot } = await import('../output/snapshot-file.js');
    const { restoreSnapshot } = await import('../scripting/state/snapshot.js');
    const simulation = await restoreSnapshot(
      Simulation,
      readSnapshot(path).snapshot,
      new ScriptFiles(options.outputDir),
      options,
    );
    const saved = await contextOf(simulation).guest?.save();
    if (saved) {
      const project = options.project === undefined ? undefined : await ModelFile.pythonOf(options.project);
      await (
        await import('../python/restore.js')
      ).restorePython(contextOf(simulation), saved, {
        python: options.python,
        project,
      });
    }
    return simulation;
  }

  /** @internal */
  static async fromDocument(document: ModelDocument, options: SimulationOptions): Promise<Simulation> {
    return new Simulation(await setUp(document.model, document, options, new ScriptFiles(options.outputDir)));
  }

  /** Writes a snapshot of everything, whole or not at all. What cannot be saved is an error. */
  async save(path: string): Promise<void> {
    check('where to save', path, PATH);
    const { writeSnapshot } = await import('../output/snapshot-file.js');
    const { takeSnapshot } = await import('../scripting/state/snapshot.js');
    writeSnapshot(path, { snapshot: await takeSnapshot(contextOf(this)) });
  }

  /** Writes the present fields and cells into a folder, replacing files of the same names. */
  write(folder: string, formats: readonly OutputFormat[] = ['npy']): void {
    check('where to write', folder, PATH);
    check('the formats', formats, FORMAT_LIST);
    writeFrame(this.world, folder, formats);
  }

  /** From now on, writes a subfolder `step-N` every so many steps. It gives the function that stops this. */
  writeEvery(steps: number, folder: string, formats: readonly OutputFormat[] = ['npy', 'vtk']): () => void {
    check('the number of steps', steps, wholeNumber(1));
    check('where to write', folder, PATH);
    check('the formats', formats, FORMAT_LIST);
    refuseLaterFrames(folder, this.mcs);
    return this.observe(new Series(this, folder, steps, formats));
  }
}
