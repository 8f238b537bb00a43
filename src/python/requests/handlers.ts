import type { Context } from '../../scripting/context.js';
import { XmlRequests } from '../built-model.js';
import { Packed } from '../process/wire.js';
import { CellRequests } from './cells.js';
import { FieldRequests } from './fields.js';
import type { Mirror } from './mirror.js';
import { Paths, type Path } from './paths.js';
import { WindowRequests } from './windows.js';

export type Handlers = ReadonlyMap<string, (...given: unknown[]) => unknown>;

export interface RequestOptions {
  /** Warns at the user's line. */
  readonly warn: (message: string) => void;
  /** Whether the run's length was given from outside, and so is not the script's to change. */
  readonly keepsLength: boolean;
}

/** All that Python can ask of a simulation, by the name that it asks with. */
export function requestsTo(context: Context, mirror: Mirror, options: RequestOptions): Handlers {
  const paths = new Paths(context, mirror);
  return handlersOf(
    new ApiRequests(context, paths, options),
    new CellRequests(context, mirror, paths),
    new FieldRequests(context),
    new XmlRequests(context),
    new WindowRequests(context, options.warn),
  );
}

/** The methods of some objects. */
export function handlersOf(...parts: object[]): Handlers {
  const methodsOf = (part: object): [string, () => unknown][] =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(part))
      .filter((name) => name !== 'constructor')
      .map((name) => [name, (part as Record<string, () => unknown>)[name].bind(part)]);
  return new Map(parts.flatMap(methodsOf));
}

/** The way to any member of the scripting API. */
class ApiRequests {
  private readonly passedOver = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly paths: Paths,
    private readonly options: RequestOptions,
  ) {}

  nothing(): void {}

  get(path: Path): unknown {
    return this.paths.toPython(this.paths.follow(path));
  }

  /** For a method that gives a promise. */
  async waitFor(path: Path): Promise<void> {
    await this.paths.follow(path);
  }

  /** For a call that in CompuCell3D does nothing if what it names is not there. */
  attempt(path: Path, method: string): void {
    try {
      this.paths.follow(path);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (!this.passedOver.has(method))
        this.options.warn(`${method} does nothing here, as in CompuCell3D: ${error.message}`);
      this.passedOver.add(method);
    }
  }

  /** What fails for one cell is an error only if the script asks about that cell. */
  getEach(path: Path, ids: number[]): Packed {
    const values = ids.map((id) => {
      try {
        return this.paths.toPython(this.paths.follow(path, this.paths.cell(id)));
      } catch {
        return { $failed: true };
      }
    });
    return new Packed(values);
  }

  /** A link's key, one of its setters and a number, and so on. As in a queue, one that fails holds up no other. */
  setLinks(settings: unknown[]): void {
    let fault: Error | undefined;
    for (let i = 0; i < settings.length; i += 3) {
      try {
        this.paths.follow([{ $link: settings[i] }, [settings[i + 1], settings[i + 2]]]);
      } catch (error) {
        fault ??= error as Error;
      }
    }
    if (fault) throw fault;
  }

  set(path: Path, name: string, value: unknown): void {
    (this.paths.follow(path) as Record<string, unknown>)[name] = this.paths.fromPython(value);
  }

  members(path: Path): object {
    return this.paths.membersOf(path);
  }

  isStopping(): boolean {
    return this.context.engine.progress.stopRequested;
  }

  setSteps(steps: number): void {
    const { model } = this.context.engine.steering;
    if (!this.options.keepsLength) this.paths.root.setMaxMCS(steps);
    else if (steps !== model.steps)
      this.options.warn(`the script asks for ${steps} steps, but the ${model.steps} given to this run count`);
  }

  /** Python's scripts go on to use the new lattice at once. As in CompuCell3D, one that would cut a cell is not made. */
  async resize(size: number[], shift: number[]): Promise<void> {
    try {
      this.paths.root.resizeAndShiftLattice(size, shift);
    } catch (error) {
      if (!/would be cut/.test((error as Error).message)) throw error;
      return this.options.warn((error as Error).message);
    }
    await this.context.engine.steering.apply();
  }
}
