/** The thread that holds the sockets, so that output flows and an interrupt arrives while a cell keeps the main one. */
import { workerData, type MessagePort } from 'node:worker_threads';
import { onEachCtrlC } from '../../host/node/ctrl-c/listen.js';
import { requestInterrupt, type InterruptSignal } from '../interrupt-signal.js';
import type { Channel, Outgoing, Request } from './messages.js';
import { Outbox, type Printed } from './outbox.js';
import { Sockets, type Connection } from './sockets.js';

export interface ThreadData {
  readonly connection: Connection;
  readonly info: object;
  readonly signal: InterruptSignal;
  readonly port: MessagePort;
}

export type ToSockets = { channel: Channel; message: Outgoing } | { printed: Printed };
export type FromSockets = { shell: Request } | { stdin: Request } | { interrupted: true };

const WATCH_MS = 1000;

const { connection, info, signal, port } = workerData as ThreadData;
const sockets = new Sockets(connection);
const outbox = new Outbox(sockets);

function tell(message: FromSockets): void {
  port.postMessage(message);
}

function answer(channel: Channel, parent: Request, content: object): void {
  const status = (state: string): void =>
    outbox.send('iopub', { type: 'status', parent, content: JSON.stringify({ execution_state: state }) });
  const type = parent.header.msg_type.replace(/request$/, 'reply');
  // Busy and idle from the control channel would make a working kernel look idle.
  if (channel === 'shell' || type === 'shutdown_reply') status('busy');
  outbox.send(channel, { type, parent, content: JSON.stringify(content) });
  if (channel === 'shell' || type === 'shutdown_reply') status('idle');
}

function interrupt(): void {
  requestInterrupt(signal, () => tell({ interrupted: true }));
}

function handle(channel: 'shell' | 'control', request: Request): void {
  const type = request.header.msg_type;
  if (type === 'shutdown_request') {
    answer(channel, request, { status: 'ok', restart: request.content.restart === true });
    void shutDown();
  } else if (type === 'interrupt_request') {
    interrupt();
    answer(channel, request, { status: 'ok' });
  } else if (channel === 'shell') tell({ shell: request });
  else if (type === 'kernel_info_request') answer(channel, request, info);
}

/** The main thread exits when this one has ended. Asking twice breaks into a step as well. */
async function shutDown(): Promise<void> {
  interrupt();
  interrupt();
  await sockets.close();
  port.close();
}

/** Jupyter names itself in the environment, so that its kernels need not outlive it. */
function followParent(pid: number): void {
  setInterval(() => {
    try {
      process.kill(pid, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') process.kill(process.pid, 'SIGKILL');
    }
  }, WATCH_MS).unref();
}

await sockets.bind();
onEachCtrlC(interrupt);
// On Windows the variable holds a handle, of the process that started this one, rather than a process id.
const { JPY_PARENT_PID: jupyter } = process.env;
if (jupyter) followParent(process.platform === 'win32' ? process.ppid : Number(jupyter));
port.on('message', (item: ToSockets) =>
  'printed' in item ? outbox.print(item.printed) : outbox.send(item.channel, item.message),
);
outbox.send('iopub', { type: 'status', content: JSON.stringify({ execution_state: 'starting' }) });
await Promise.all([
  sockets.echoHeartbeats(),
  sockets.listen('shell', (request) => handle('shell', request)),
  sockets.listen('control', (request) => handle('control', request)),
  sockets.listen('stdin', (request) => tell({ stdin: request })),
]);
