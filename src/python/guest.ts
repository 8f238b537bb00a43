import type { Context, Guest } from '../scripting/context.js';
import type { Entry } from '../scripting/steppables/steppables.js';
import { LentNetworks } from './networks/lent.js';
import { programBytes, programFrom, type Program } from './program.js';
import { checksumOfProject } from './project-files.js';
import { Session } from './session.js';
import { StandIn, type Described } from './stand-in.js';
import { Turns } from './turns.js';

export interface GuestOptions {
  /** The run's length was given from outside, so a script cannot change it. */
  readonly keepsLength?: boolean;
  /** The run is resumed, so its files are cut back to where the checkpoint left them. */
  readonly cutsFilesBack?: boolean;
  /** Set where steppables of the user's own take the project's place. It is called if they do. */
  readonly onReplaced?: () => void;
  /** The place of this run in its sweep. */
  readonly scanIteration?: number;
  /** The parameters that nothing but Python can be meant for. */
  readonly parameters?: readonly string[];
  /** No script in TypeScript will look at the simulation, so Python's networks need not be copied for one. */
  readonly isAlone?: boolean;
}

/** A simulation's Python. Its process starts when it is first needed. */
export class PythonGuest implements Guest {
  private session?: Session;
  private signal?: AbortSignal;
  private hasStepped = false;
  private readonly networks: LentNetworks;
  private readonly turns: Turns;

  constructor(
    private readonly context: Context,
    private readonly program: Program,
    private readonly options: GuestOptions = {},
  ) {
    context.guest = this;
    context.engine.participants.push({ finish: () => this.session?.command('endScript') });
    this.networks = new LentNetworks(context, () => (options.isAlone ? undefined : this.session));
    context.engine.participants.push(this.networks);
    this.turns = new Turns(context, this.networks);
  }

  /** Registers a stand-in for each steppable that the program is known to have. */
  enrol(steppables = this.program.steppables ?? []): void {
    this.context.steppables.register(steppables.map((one) => this.standInFor(one)));
  }

  /** Runs the script up to `run()`, in a new process or in one that is given, whose script may wait for the lattice. */
  async open(given?: Session): Promise<Session> {
    if (this.session) return this.session;
    const { program, context } = this;
    const { project, pickled, cells } = program;
    const { seed, parameters } = context.engine.settings;
    const { path: outputDir, discards: discardsFiles = false } = context.outputFolder;
    const isReplaying = pickled !== undefined;
    const session = given ?? new Session(parameters, this.signal);
    const { isLoaded } = session;
    try {
      if (!isLoaded) await session.begin({ seed, parameters, outputDir, discardsFiles: discardsFiles || isReplaying });
      if (project && !isLoaded && (await session.command('load', project)) && !program.steppables) {
        throw new Error(
          `the Python builds a model, but the project's XML has been read; take <XMLScript> out of ${project.file}`,
        );
      }
      session.bind(context, this.options.keepsLength ?? false);
      session.isReplaying = isReplaying;
      const steppables = await session.command<Described[]>('attach', {
        seed,
        isReplaying,
        scanIteration: this.options.scanIteration ?? 0,
      });
      for (const [number, cell] of cells.entries()) await session.command('runCell', { ...cell, number });
      session.isReplaying = false;
      if (pickled)
        await session.command('restore', {
          pickled,
          discardsFiles,
          cutsFilesBack: this.options.cutsFilesBack ?? false,
        });
      if (!program.steppables) this.enrol((program.steppables = steppables));
    } catch (error) {
      await session.close();
      throw error;
    }
    program.checksum = project && checksumOfProject(project);
    program.pickled = undefined;
    return (this.session = session);
  }

  /** Runs a `%%python` cell. Its steppables take the place of any of their names. */
  async runCell(source: string, label: string): Promise<string[]> {
    const { program } = this;
    this.isReplaced();
    const session = await this.open();
    session.outdate(true);
    const given = { source, label, number: program.cells.length };
    const added = await this.networks.around(() => session.command<Described[]>('runCell', given));
    program.cells.push({ source, label });
    program.steppables = [
      ...program.steppables!.filter((old) => !added.some(({ name }) => name === old.name)),
      ...added,
    ];
    this.enrol(added);
    return added.map(({ name }) => name);
  }

  async beforeRun(signal?: AbortSignal): Promise<void> {
    this.signal = signal;
    this.turns.interrupt();
    if (!this.isReplaced()) (await this.open()).signal = signal;
  }

  async save(): Promise<Uint8Array> {
    const { session, program, context } = this;
    const registered = context.steppables.registered.flatMap(({ steppable }) =>
      steppable instanceof StandIn ? [steppable.described] : [],
    );
    session?.outdate(true);
    this.turns.interrupt();
    await this.networks.giveBack();
    const pickled = session ? await session.command<Uint8Array>('save') : program.pickled;
    const project = this.isReplaced() ? undefined : program.project;
    return programBytes({ ...program, project, steppables: program.steppables && registered, pickled });
  }

  /** A fork has what `save` gave. A rerun from step 0 has nothing, and starts afresh. */
  async copyTo(copy: Context): Promise<(entry: Entry) => Entry | undefined> {
    if (this.isReplaced()) return () => undefined;
    const saved = await copy.guest?.save();
    const program = saved ? programFrom(saved) : { ...structuredClone(this.program), pickled: undefined };
    const twin = new PythonGuest(copy, program, { ...this.options, cutsFilesBack: false, onReplaced: undefined });
    return ({ steppable }) => (steppable instanceof StandIn ? twin.standInFor({ ...steppable.described }) : undefined);
  }

  async close(): Promise<void> {
    await this.session?.close();
  }

  /** Whether steppables were registered before the project's own had started. That settles it for good. */
  private isReplaced(): boolean {
    const { context, program, options } = this;
    if (options.onReplaced && !program.steppables && program.project && context.steppables.registered.length > 0) {
      program.project = undefined;
      options.onReplaced();
    }
    return !program.project && !program.steppables;
  }

  private standInFor(described: Described): Entry {
    return new StandIn(described, this.context, (hook) => this.call(described, hook)).entry;
  }

  private call(steppable: Described, hook: string): Promise<number> {
    if (hook === 'step' && !this.hasStepped) this.warnOfUnusedParameters(this.session!);
    return this.turns.take(this.session!, steppable, hook);
  }

  private warnOfUnusedParameters({ placeholders }: Session): void {
    this.hasStepped = true;
    const { steeringParams, engine } = this.context;
    for (const name of this.options.parameters ?? []) {
      if (placeholders.has(name) || steeringParams.params.has(name)) continue;
      engine.warn(
        `the parameter ${name} is neither a placeholder {{${name}}} nor a steering parameter; use it or drop it`,
      );
    }
  }
}
