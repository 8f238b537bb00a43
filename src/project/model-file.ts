import type { ParameterValues } from '../cc3dml/parameters.js';
import { placeholdersOf } from '../cc3dml/template.js';
import type { SimulationOptions } from '../engine/options.js';
import type { ModelDocument } from '../loading/document.js';
import { ModelError } from '../model/diagnostics.js';
import { Findings } from '../model/findings.js';
import { ScriptFiles } from '../output/script-files.js';
import type { GuestOptions } from '../python/guest.js';
import type { PythonProject } from '../python/program.js';
import type { Context } from '../scripting/context.js';
import { drawSeed, setUp } from '../scripting/set-up.js';
import { filesOf, readSource, type ModelFiles, type ScanListener } from './load-model.js';
import { dropFractions, leftOut, REPLACED } from './python-script.js';
import type { Session } from '../python/session.js';
import { pythonOf, type PythonChoice } from './python-choice.js';

interface OpenOptions extends PythonChoice {
  readonly parameters?: ParameterValues;
  /** Whether this is a point of a sweep, which has seen to the project's parameter scan. */
  readonly isSwept?: boolean;
}

/** A CC3DML file or a project, read as far as that goes without running any of its code. */
export class ModelFile {
  private constructor(
    /** Missing if the project's Python builds the model. */
    readonly document: ModelDocument | undefined,
    /** The Python that is to run. */
    readonly python: PythonProject | undefined,
    private readonly files: ModelFiles,
    private readonly findings: Findings,
    /** Those given, and the first values of the project's scan for the rest. */
    private readonly parameters: ParameterValues,
    /** The parameters that the XML has no use for. */
    private readonly spare: readonly string[],
  ) {}

  /** Throws a ModelError with all that is wrong. */
  static async open(path: string, options: OpenOptions = {}): Promise<ModelFile> {
    const { scripted = false, isSwept } = options;
    const findings = new Findings();
    const scans: Parameters<ScanListener>[] = [];
    const files = filesOf(path, findings, (...scan) => scans.push(scan));
    const python = await pythonOf(path, files, options, findings);
    const inspection = python && (await import('../python/project-files.js'));
    const isBuilt = python !== undefined && (!files.hasModel || inspection!.buildsModel(python));
    const source = isBuilt ? undefined : files.source();
    const inXml = source ? placeholdersOf(source.top) : [];
    const isInPython = (name: string): boolean =>
      inspection?.sourcesOf(python!).some((text) => text.includes(name)) ?? false;

    let parameters = options.parameters ?? {};
    for (const scan of isSwept ? [] : scans) {
      const { withFirstPoint } = await import('./scan/first-point.js');
      parameters = withFirstPoint(parameters, scan, (name) => inXml.includes(name) || isInPython(name));
    }
    const spare = scripted ? [] : Object.keys(parameters).filter((name) => !inXml.includes(name));
    if (source && python) dropFractions(source.top, findings);
    if (!source && findings.hasErrors) throw new ModelError(findings.all);
    const isRead = scripted || (python !== undefined && spare.every(isInPython));
    const document = source && (await readSource(source, { parameters, scripted: isRead }, findings));
    return new ModelFile(document, python, files, findings, parameters, spare);
  }

  /** A project's Python, which must be there. */
  static pythonOf(path: string): Promise<PythonProject | undefined> {
    const findings = new Findings();
    return pythonOf(path, filesOf(path, findings), { python: true }, findings);
  }

  /** Lays the model out. If `mayBeReplaced`, its Python waits for the first run, to see what else is registered. */
  async setUp<Made>(
    Type: new (context: Context) => Made,
    given: SimulationOptions,
    { mayBeReplaced, ...more }: GuestOptions & { mayBeReplaced?: boolean } = {},
  ): Promise<Made> {
    const { document, python: project, parameters } = this;
    const options = { ...given, parameters };
    const outputFolder = new ScriptFiles(options.outputDir);
    if (!project) return new Type(await setUp(document!.model, document, options, outputFolder));

    const [{ PythonGuest }, { Session }] = await Promise.all([
      import('../python/guest.js'),
      import('../python/session.js'),
    ]);
    const waits = mayBeReplaced && document !== undefined;
    // Python starts up while the model is laid out.
    const session = waits ? undefined : new Session(parameters);
    const laidOut = document
      ? setUp(document.model, document, options, outputFolder)
      : this.built(session!, project, options, outputFolder);
    const context = await laidOut.catch(async (error: unknown) => {
      await session?.close();
      throw error;
    });
    const simulation = new Type(context);
    const onReplaced = (): void => context.engine.warnings.show([leftOut(this.files.script!, REPLACED)]);
    const guest = new PythonGuest(
      context,
      { project, cells: [] },
      { ...more, parameters: this.spare, ...(waits && { onReplaced }) },
    );
    if (!waits) await guest.open(session);
    return simulation;
  }

  /** Runs the script until it has given its model. */
  private async built(
    session: Session,
    project: PythonProject,
    options: SimulationOptions,
    outputFolder: ScriptFiles,
  ): Promise<Context> {
    const { parameters = {}, seed = drawSeed() } = options;
    await session.begin({ seed, parameters, outputDir: outputFolder.path, discardsFiles: false });
    const source = this.files.source(await session.load(project));
    dropFractions(source.top, this.findings);
    const document = await readSource(source, { parameters, scripted: true }, this.findings);
    return setUp(
      document.model,
      document,
      { ...options, seed: options.seed ?? document.model.seed ?? seed },
      outputFolder,
    );
  }
}

/** Reads a CC3DML file or a project's XML, or throws a {@link ModelError} with all that is wrong. */
export async function loadModel(path: string, options: Omit<OpenOptions, 'python'> = {}): Promise<ModelDocument> {
  return (await ModelFile.open(path, { ...options, python: false })).document!;
}
