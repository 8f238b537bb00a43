import { filled, missingValue, placeholdersIn, type ParameterValues } from '../cc3dml/parameters.js';
import { ModelError, type Diagnostic } from '../model/diagnostics.js';
import type { Context } from '../scripting/context.js';
import { frontEnd } from '../scripting/front-end.js';
import { builtModelOf, type BuiltModel, type Description } from './built-model.js';
import { Conversation, type Request, type Server } from './process/conversation.js';
import { interpreter, provide } from './process/interpreter.js';
import { Mirror } from './requests/mirror.js';
import { diagnosticAt, PythonError, type Frame } from './python-error.js';
import { handlersOf, requestsTo, type Handlers } from './requests/handlers.js';
import { TurnRequests, type Habit } from './requests/habits.js';
import type { Described } from './stand-in.js';
import type { PythonProject } from './program.js';

export interface SessionSettings {
  readonly seed: number;
  readonly parameters: ParameterValues;
  readonly outputDir: string;
  /** Whether the files that scripts write are thrown away. */
  readonly discardsFiles: boolean;
}

/** What needs no simulation. */
class HostRequests {
  readonly filledNames = new Set<string>();
  hasNetworks = false;

  constructor(private readonly parameters: ParameterValues) {}

  install(requirement: string): string | undefined {
    return provide(requirement);
  }

  usesNetworks(): void {
    this.hasNetworks = true;
  }

  fill(source: string): string {
    for (const name of placeholdersIn(source)) this.filledNames.add(name);
    const spelt = Object.entries(this.parameters).map(([name, value]) => {
      return [name, typeof value === 'boolean' ? (value ? 'True' : 'False') : value] as const;
    });
    return filled(source, Object.fromEntries(spelt));
  }

  unfilled(name: string): string {
    return missingValue(name);
  }
}

/** The process of a simulation that is dropped goes with it. */
const dropped = new FinalizationRegistry((conversation: Conversation) => void conversation.close());

/** One Python process, and what it may ask for: at first only the host, and once it is bound a simulation. */
export class Session implements Server {
  /** While a resumed run's script is loaded again, what it does to the simulation has been done before. */
  isReplaying = false;
  /** Whether `load` has run the main script. */
  isLoaded = false;
  private readonly conversation = new Conversation(interpreter());
  private readonly greeted: Promise<void>;
  private readonly host: HostRequests;
  private readonly turns = new TurnRequests();
  private handlers: Handlers;
  /** What the next update is to bring. */
  private habit?: Habit;
  /** The last step that each idle steppable was spared, until Python is told. */
  private readonly spared = new Map<number, number>();
  private bound?: { context: Context; mirror: Mirror };
  private readonly earlyWarnings: Diagnostic[] = [];
  private place?: Frame | null;

  /** Starts the process, which loads its library while the caller does other work. */
  constructor(
    parameters: ParameterValues,
    public signal?: AbortSignal,
  ) {
    this.host = new HostRequests(parameters);
    this.handlers = handlersOf(this.host, this.turns);
    dropped.register(this, this.conversation);
    this.greeted = this.conversation.greet(this);
    // `begin` reports it.
    this.greeted.catch(() => {});
  }

  /** Sets up the environment, which the first time takes long. Any fault shows again when a script is run. */
  static async warmUp(): Promise<void> {
    const session = new Session({});
    await session.greeted.catch(() => {});
    await session.close();
  }

  /** The placeholders in the Python that has been loaded. */
  get placeholders(): ReadonlySet<string> {
    return this.host.filledNames;
  }

  async begin(settings: SessionSettings): Promise<void> {
    await this.greeted;
    await this.command('begin', { ...settings, hasControls: frontEnd().control !== undefined });
  }

  /** Runs the main script until it needs a lattice. Gives the model that it has built, if it has. */
  async load(project: PythonProject): Promise<BuiltModel | undefined> {
    const described = await this.command<Description | null>('load', project);
    this.isLoaded = true;
    return described ? builtModelOf(described) : undefined;
  }

  get hasNetworks(): boolean {
    return this.host.hasNetworks;
  }

  bind(context: Context, keepsLength: boolean): void {
    const mirror = new Mirror(context);
    const warn = (message: string): void => this.warn(diagnosticAt(this.place, 'warning', message));
    this.handlers = new Map([...this.handlers, ...requestsTo(context, mirror, { warn, keepsLength })]);
    this.bound = { context, mirror };
    context.engine.warnings.show(this.earlyWarnings.splice(0));
  }

  /** Python's copies may be out of date. `others` says that other scripts may have acted. */
  outdate(others: boolean): void {
    this.bound?.mirror.outdate(others);
  }

  /** Steps steppables in turn, for as long as each hands on to the next. Gives the frequency of the last to step. */
  async step(group: readonly Described[], mcs: number): Promise<number> {
    const numbers = group.map(({ number }) => number);
    if (numbers.every((number) => this.turns.idle.has(number))) {
      for (const number of numbers) this.spared.set(number, mcs);
      this.turns.handedOn = group.length - 1;
      return group.at(-1)!.frequency;
    }
    this.habit = this.turns.habits.get(numbers.join());
    this.turns.handedOn = 0;
    return await this.command('step', { numbers, frequencies: group.map(({ frequency }) => frequency), mcs });
  }

  /** How many of the last group came before the one that ended its turn. */
  get handedOn(): number {
    return this.turns.handedOn;
  }

  async command<Result>(name: string, given: object = {}): Promise<Result> {
    const mirror = this.bound?.mirror;
    if (mirror) mirror.isFollowing = true;
    try {
      return await this.conversation.command<Result>(name, given, this);
    } catch (error) {
      mirror?.outdate(true);
      throw name !== 'call' && name !== 'step' && isBadSyntax(error) ? refusalFor(error) : error;
    } finally {
      if (mirror) mirror.isFollowing = false;
    }
  }

  close(): Promise<void> {
    return this.conversation.close();
  }

  serve(request: Request, place?: Frame | null): unknown {
    if (this.isReplaying && place !== undefined) return undefined;
    this.place = place;
    return this.handlers.get(request[0])!(...request.slice(1));
  }

  update(): object | undefined {
    const { habit } = this;
    this.habit = undefined;
    const update = this.bound?.mirror.update(habit?.columns);
    if (habit?.reads.length) update!.answers = this.answersTo(habit.reads);
    if (this.spared.size > 0) {
      update!.spared = [...this.spared];
      this.spared.clear();
    }
    return update;
  }

  warn(warning: Diagnostic): void {
    if (this.bound) this.bound.context.engine.warnings.show([warning]);
    else this.earlyWarnings.push(warning);
  }

  private answersTo(reads: readonly Request[]): unknown[] {
    try {
      return reads.map((request) => this.serve(request));
    } catch {
      // The script may not ask again. If it does, it is told then.
      return [];
    }
  }
}

function isBadSyntax(error: unknown): error is PythonError {
  return error instanceof PythonError && ['SyntaxError', 'IndentationError', 'TabError'].includes(error.name);
}

/** A script that cannot be parsed is bad input. */
function refusalFor({ frames, message }: PythonError): ModelError {
  return new ModelError([diagnosticAt(frames[0], 'error', message)]);
}
