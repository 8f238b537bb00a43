import { completeness } from '../cells/completeness.js';
import { cellLabel } from '../cells/traceback.js';
import type { Interrupts } from '../interrupts.js';
import type { Client } from '../notebook-front-end.js';
import type { Publish } from '../outputs/output.js';
import { Session, type Outcome } from '../session.js';
import type { Platform } from '../platform.js';
import { Widgets, type CommContent } from '../widgets/widgets.js';
import { completeReply, inspectReply, type Cursor } from './editing.js';
import { History } from './history.js';
import type { Link, Request } from './messages.js';

/** After an error, the time allowed for cells that were sent with the failed one and are still on their way. */
const IN_FLIGHT_MS = 50;

const SILENCE: Publish = () => {};

interface Execution {
  readonly code: string;
  readonly silent?: boolean;
  readonly store_history?: boolean;
  readonly stop_on_error?: boolean;
  readonly user_expressions?: Record<string, string>;
}

/** Answers the shell channel's requests, one at a time and in order. Only controls may jump the queue. */
export class Server implements Client {
  readonly publish: Publish = (...message) => this.link.send('iopub', this.current, ...message);
  readonly widgets = new Widgets(this.publish, () => this.platform.notebookPath());
  private readonly session: Session;
  private readonly history = new History();
  private readonly queue: Request[] = [];
  private readonly aborted = new WeakSet<Request>();
  private current: Request | undefined;
  private serving = false;
  private executionCount = 0;
  /** How much code has run since the last cell that was counted. */
  private uncounted = 0;
  /** Publishes under the last cell that was not silent. */
  private lastShown = SILENCE;

  constructor(
    private readonly link: Link,
    interrupts: Interrupts,
    private readonly platform: Platform,
  ) {
    this.session = new Session(this, interrupts, platform);
  }

  accept(request: Request): void {
    if (this.serving && request.header.msg_type === 'comm_msg') return this.interject(request);
    this.queue.push(request);
    if (!this.serving) void this.serveQueue();
  }

  readLine(prompt: string, password: boolean): string {
    if (!this.current?.content.allow_stdin) throw new Error('input() needs a front end that lets you type an answer');
    return this.link.readLine(this.current, prompt, password);
  }

  deliverControls(): void {
    this.link.drain();
  }

  private async serveQueue(): Promise<void> {
    this.serving = true;
    while (this.queue.length > 0) {
      const request = (this.current = this.queue.shift()!);
      const type = request.header.msg_type;
      this.setStatus('busy');
      const reply = await this.answer(request).catch((error: Error) => refusal(error.name, error.message));
      if (type.endsWith('_request'))
        this.link.send('shell', request, type.replace(/request$/, 'reply'), { status: 'ok', ...reply });
      await this.session.redraw();
      this.setStatus('idle');
    }
    this.serving = false;
  }

  /** A control sends no more until it has seen `idle`, and the page must then learn that the cell is still running. */
  private interject(request: Request): void {
    const running = this.current;
    this.current = request;
    try {
      this.setStatus('busy');
      this.widgets.receive('comm_msg', request.content as unknown as CommContent);
    } finally {
      this.setStatus('idle');
      this.current = running;
      this.setStatus('busy');
    }
  }

  private async answer(request: Request<unknown>): Promise<object | void> {
    const { header, content } = request;
    switch (header.msg_type) {
      case 'kernel_info_request':
        return this.link.info;
      case 'execute_request':
        return this.execute(request as Request, content as Execution);
      case 'complete_request':
        return completeReply(this.session, content as Cursor);
      case 'inspect_request':
        return inspectReply(this.session, content as Cursor);
      case 'is_complete_request':
        return completeness((content as Cursor).code);
      case 'history_request':
        return { history: this.history.find(content as object) };
      case 'comm_info_request':
        return { comms: this.widgets.list((content as CommContent).target_name ?? undefined) };
      case 'comm_open':
      case 'comm_msg':
      case 'comm_close':
        return this.widgets.receive(header.msg_type, content as CommContent);
      default:
        return refusal('UnknownRequest', `the kernel does not answer ${header.msg_type}`);
    }
  }

  private async execute(request: Request, execution: Execution): Promise<object> {
    if (this.aborted.has(request)) return { status: 'aborted', execution_count: this.executionCount };
    const { code, silent = false, store_history: stored = true, stop_on_error: stopOnError = true } = execution;
    const counted = stored && !silent;
    const count = { execution_count: counted ? ++this.executionCount : this.executionCount };
    if (counted) this.uncounted = 0;
    const label = cellLabel(this.executionCount, counted ? 0 : ++this.uncounted);
    const publish: Publish = silent ? SILENCE : (...message) => this.link.send('iopub', request, ...message);
    if (!silent) this.lastShown = publish;

    publish('execute_input', { code, ...count });
    this.widgets.startCell(request.metadata.cellId as string | undefined);
    const { result, failure } = await (silent
      ? this.executeSilently(code, label)
      : this.session.execute(code, this.executionCount, publish, label));
    if (counted)
      this.history.add({ line: this.executionCount, code, output: (result?.['text/plain'] as string) ?? null });

    if (failure) {
      publish('error', failure);
      if (stopOnError && !silent) await this.abortQueuedCells();
      return { status: 'error', ...failure, ...count };
    }
    return { ...count, payload: [], user_expressions: await this.evaluate(execution.user_expressions ?? {}) };
  }

  /** Only the code's own outputs are dropped. Those of timers, meanwhile and later, go where they went before. */
  private executeSilently(code: string, label: string): Promise<Outcome> {
    return this.platform.follow((isOwn) => {
      const publish: Publish = (...message) => isOwn() || this.lastShown(...message);
      return this.session.execute(code, this.executionCount, publish, label);
    });
  }

  private async evaluate(expressions: Record<string, string>): Promise<object> {
    const values: [string, object][] = [];
    for (const [name, code] of Object.entries(expressions)) {
      const label = cellLabel(this.executionCount, ++this.uncounted);
      const { result: data = {}, failure } = await this.executeSilently(code, label);
      values.push([name, failure ? { status: 'error', ...failure } : { status: 'ok', data, metadata: {} }]);
    }
    return Object.fromEntries(values);
  }

  private async abortQueuedCells(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, IN_FLIGHT_MS));
    for (const request of this.queue) this.aborted.add(request);
  }

  private setStatus(state: 'busy' | 'idle'): void {
    this.publish('status', { execution_state: state });
  }
}

function refusal(ename: string, evalue: string): object {
  return { status: 'error', ename, evalue, traceback: [`${ename}: ${evalue}`] };
}
