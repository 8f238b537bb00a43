import type { KernelMessage, ServiceManager } from '@jupyterlab/services';
import type { Channel, Outgoing, Request } from '../../protocol/messages.js';
import { PROTOCOL_VERSION } from '../../protocol/messages.js';
import type { ToPage, ToWorker, WrittenFile } from '../exchange.js';
import { Drive } from './drive.js';

/** What JupyterLite gives to a new kernel. */
export interface KernelOptions {
  readonly id: string;
  readonly name: string;
  /** The notebook's folder. */
  readonly location: string;
  readonly sendMessage: (message: object) => void;
}

/** Lumino's class of signals. */
export type SignalClass = new (sender: object) => { emit(value: undefined): void };

/** A second interrupt breaks into a step, and a third can do no more. */
const TRIPWIRES = 2;

/** The page's end of a kernel, as JupyterLite wants it. */
export class WorkerKernel {
  readonly id: string;
  readonly name: string;
  readonly location: string;
  /** JupyterLite would drop the messages that wait for this when a cell fails, so they wait here instead. */
  readonly ready = Promise.resolve();
  readonly disposed: InstanceType<SignalClass>;
  isDisposed = false;
  private readonly worker: Worker;
  private readonly drive: Drive;
  private readonly stopWatching: () => void;
  private readonly tripwires = Array.from({ length: TRIPWIRES }, newTripwire);
  /** Each way keeps its order, though files take time. */
  private toWorker: Promise<void>;
  private toPage = Promise.resolve();
  private latest: Outgoing['parent'];
  /** Why the worker has not started. */
  private fault: string | undefined;
  private isStarted = false;
  private readonly early: Request[] = [];
  private sent = 0;

  constructor(
    private readonly options: KernelOptions,
    private readonly services: ServiceManager.IManager,
    script: URL,
    Signal: SignalClass,
  ) {
    ({ id: this.id, name: this.name, location: this.location } = options);
    this.disposed = new Signal(this);
    this.drive = new Drive(services.contents);
    this.worker = new Worker(script, { name: 'kernel' });
    this.worker.onerror = ({ message }) => this.fail(message ?? 'its script could not be downloaded');
    this.toWorker = new Promise((resolve) => {
      this.worker.onmessage = ({ data }: MessageEvent<ToPage>) => {
        if ('listening' in data) resolve();
        else this.toPage = this.toPage.then(() => this.receive(data)).catch(console.error);
      };
    });
    this.tellOfFiles('/');
    this.stopWatching = this.drive.watch((path) => this.tellOfFiles(path));
    this.tell({ start: { folder: `/${options.location}`, tripwires: [...this.tripwires] } });
  }

  /** It does not wait for the answer, so that a control's messages pass while a cell runs. */
  handleMessage({ header, metadata, content }: KernelMessage.IMessage): void {
    const request = { identities: [], header, metadata, content } as Request;
    if (this.fault) return this.refuse(request);
    if (!this.isStarted) this.early.push(request);
    const session = [...this.services.sessions.running()].find(({ kernel }) => kernel?.id === this.id);
    this.tell({
      request,
      isDark: document.body.dataset.jpThemeLight === 'false',
      notebook: session && `/${session.path}`,
    });
  }

  interrupt(): void {
    const [tripped, spare] = [this.tripwires.shift()!, newTripwire()];
    this.tripwires.push(spare);
    URL.revokeObjectURL(tripped);
    this.tell({ tripped, spare });
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.worker.terminate();
    this.stopWatching();
    this.disposed.emit(undefined);
  }

  private tell(item: ToWorker | Promise<ToWorker>): void {
    this.toWorker = this.toWorker.then(async () => this.worker.postMessage(await item));
  }

  private tellOfFiles(path: string): void {
    this.tell(
      this.drive.list(path).then(
        (files) => ({ files }),
        (error) => (this.complain(path, 'cannot read this', error), { files: [] }),
      ),
    );
  }

  private async receive(item: Exclude<ToPage, { listening: true }>): Promise<void> {
    if ('files' in item) return this.saveAll(item.files);
    this.isStarted = true;
    this.latest = item.message.parent ?? this.latest;
    this.send(item.channel, item.message);
  }

  private async saveAll(files: readonly WrittenFile[]): Promise<void> {
    for (const file of files) {
      const what = 'the browser has not stored this, so only this kernel has it; delete other files, and save it again';
      await this.drive.save(file).catch((error) => this.complain(file.path, what, error));
    }
  }

  private complain(path: string, what: string, cause: unknown): void {
    const text = `${path}: error: ${what} (${String(cause)})\n`;
    this.send('iopub', { type: 'stream', content: JSON.stringify({ name: 'stderr', text }) });
  }

  /** Once it has started, the kernel reports its own errors. */
  private fail(cause: string): void {
    if (this.isStarted) return;
    this.fault = `the kernel could not start (${cause}); check the network and reload the page, in a current Chrome or Firefox`;
    for (const request of this.early.splice(0)) this.refuse(request);
  }

  private refuse(parent: Request): void {
    const send = (channel: Channel, type: string, content: object): void =>
      this.send(channel, { type, parent, content: JSON.stringify(content) });
    const failure = { ename: 'Error', evalue: this.fault, traceback: [`Error: ${this.fault}`] };
    const type = parent.header.msg_type;
    send('iopub', 'status', { execution_state: 'busy' });
    if (type === 'execute_request') send('iopub', 'error', failure);
    if (type.endsWith('_request')) send('shell', type.replace(/request$/, 'reply'), { status: 'error', ...failure });
    send('iopub', 'status', { execution_state: 'idle' });
  }

  private send(channel: Channel, { type, parent = this.latest, content, metadata = {} }: Outgoing): void {
    if (this.isDisposed || !parent) return;
    // JupyterLite finds the way back by the session in a message's own header.
    const header = {
      ...parent.header,
      msg_id: `${this.id}-${++this.sent}`,
      msg_type: type,
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    this.options.sendMessage({
      channel,
      header,
      parent_header: parent.header,
      metadata,
      content: JSON.parse(content) as object,
      buffers: [],
    });
  }
}

function newTripwire(): string {
  return URL.createObjectURL(new Blob(['.']));
}
