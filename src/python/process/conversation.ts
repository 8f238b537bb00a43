import type { Diagnostic } from '../../model/diagnostics.js';
import { frontEnd } from '../../scripting/front-end.js';
import { Child, type Stream } from './child.js';
import { print } from './print.js';
import { diagnosticAt, PythonError, type Failure, type Frame } from '../python-error.js';

export type Request = [name: string, ...given: unknown[]];

/** Whoever answers Python's requests. */
export interface Server {
  /** Does what a request says. `place` is that of the user's call, if it was queued. */
  serve(request: Request, place?: Frame | null): unknown;
  /** What Python must be told of the engine's changes since it was last told. */
  update(): object | undefined;
  warn(warning: Diagnostic): void;
  /** Aborted when the user wants the run to stop. */
  readonly signal?: AbortSignal;
}

interface Message {
  /** What was printed before all else in this message. */
  readonly printed?: [stream: Stream, text: Uint8Array][];
  readonly warn?: [message: string, place: Frame | null];
  /** Each comes with the index of its place. */
  readonly queue?: [place: number, request: Request][];
  readonly places?: (Frame | null)[];
  readonly ask?: Request;
  /** One that needs no simulation. */
  readonly askHost?: Request;
  readonly done?: unknown;
  readonly failed?: Failure;
}

type Fault = [kind: string, text: string, place?: Frame | null];

const ATTENTION_MILLISECONDS = 50;
/** After an interrupt: the time for a step to end by itself, and then that for the script to give way. */
const PATIENCE_TICKS = 2500 / ATTENTION_MILLISECONDS;

/** The turns with a Python process: it is given a command, makes requests, and says how the command ended. */
export class Conversation {
  private readonly child: Child;
  /** The command that Python is working on, and for how many ticks the user has wanted it to stop. */
  private running?: { readonly signal?: AbortSignal; ticks: number };
  /** It outlasts a command, since setting a timer for each would cost as much as a short step. */
  private timer?: NodeJS.Timeout;

  constructor(python: string) {
    this.child = new Child(python, print);
  }

  /** The first message, on which the process loads its library. */
  greet(server: Server): Promise<void> {
    return this.command('greet', {}, server);
  }

  async command<Result>(name: string, given: object, server: Server): Promise<Result> {
    this.running = { signal: server.signal, ticks: 0 };
    this.timer ??= setInterval(() => this.attend(), ATTENTION_MILLISECONDS).unref();
    frontEnd().running?.(true);
    try {
      this.child.send({ do: name, with: given, update: server.update() });
      for (;;) {
        const message = (await this.child.receive()) as Message;
        message.printed?.forEach((part) => print(part[0], part[1]));
        if (message.warn) server.warn(diagnosticAt(message.warn[1], 'warning', message.warn[0]));
        else if (message.ask ?? message.askHost) this.child.send(await reply(message, server));
        else if ('done' in message || message.failed) return outcomeOf(message, server) as Result;
      }
    } finally {
      this.running = undefined;
      frontEnd().running?.(false);
    }
  }

  close(): Promise<void> {
    return this.child.close();
  }

  /** While Python works, this delivers what the user does to the controls, and breaks into a script that will not end. */
  private attend(): void {
    const { running } = this;
    if (!running) return (this.timer = void clearInterval(this.timer));
    try {
      frontEnd().betweenSteps?.();
      running.signal?.throwIfAborted();
    } catch {
      running.ticks ||= 1;
    }
    if (running.ticks > 0) running.ticks++;
    if (running.ticks === PATIENCE_TICKS) this.child.interrupt();
    if (running.ticks === 2 * PATIENCE_TICKS) this.child.kill();
  }
}

async function reply(message: Message, server: Server): Promise<object> {
  let error = workOff(message, server);
  let value: unknown;
  try {
    if (!error) value = await server.serve((message.ask ?? message.askHost)!);
  } catch (cause) {
    error = faultOf(cause);
  }
  return { value, error, update: message.ask && (server.update() ?? {}) };
}

function outcomeOf(message: Message, server: Server): unknown {
  const fault = workOff(message, server);
  if (message.failed && !fault) throw new PythonError(message.failed);
  if (!fault) return message.done;
  const [kind, text, place] = fault;
  throw new PythonError({ kind: kind === 'RangeError' ? 'ValueError' : kind, text, frames: place ? [place] : [] });
}

/** The script has run on past a request that fails, so the later ones are served too. Gives the first fault. */
function workOff({ queue = [], places = [] }: Message, server: Server): Fault | undefined {
  let first: Fault | undefined;
  for (let i = 0; i < queue.length; i++) {
    const place = places[queue[i][0]];
    try {
      server.serve(queue[i][1], place);
    } catch (cause) {
      first ??= faultOf(cause, place);
    }
  }
  return first;
}

function faultOf(cause: unknown, place?: Frame | null): Fault {
  return cause instanceof Error ? [cause.name, cause.message, place] : ['Error', String(cause), place];
}
