import { writeSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { VERSION } from '../../host/node/version.js';
import { ATTENTION } from '../interrupt-signal.js';
import type { Interrupts } from '../interrupts.js';
import { kernelInfo } from './kernel-info.js';
import type { Channel, Link, Request } from './messages.js';
import type { Printed } from './outbox.js';
import type { FromSockets, ThreadData, ToSockets } from './socket-thread.js';
import type { Connection } from './sockets.js';

const INPUT_POLL_MS = 20;

/** The main thread's end of the sockets. The process ends when they close. */
export class SocketLink implements Link {
  readonly info = kernelInfo(VERSION, `on Node ${process.version}`);
  private readonly port: MessagePort;
  private onRequest: (request: Request) => void = () => {};
  private typedLine: string | undefined;

  constructor(
    connection: Connection,
    private readonly interrupts: Interrupts,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: ThreadData = { connection, info: this.info, signal: interrupts.signal, port: port2 };
    new Worker(new URL('./socket-thread.js', import.meta.url), { workerData, transferList: [port2] })
      .on('error', (error) => writeSync(process.stderr.fd, `ficklab kernel: error: ${error.message}\n`))
      .on('exit', (code) => process.exit(code));
  }

  /** Requests wait in the port until this is called. */
  listen(onRequest: (request: Request) => void): void {
    this.onRequest = onRequest;
    this.port.on('message', (item: FromSockets) => this.receive(item));
  }

  drain(): void {
    for (let item; (item = receiveMessageOnPort(this.port));) this.receive(item.message as FromSockets);
  }

  send(channel: Channel, request: Request | undefined, type: string, content: object, metadata?: object): void {
    const parent = request && { identities: request.identities, header: request.header };
    const item: ToSockets =
      type === 'stream'
        ? { printed: { ...(content as Printed), parent } }
        : { channel, message: { type, parent, content: JSON.stringify(content), metadata } };
    this.port.postMessage(item);
  }

  readLine(request: Request, prompt: string, password: boolean): string {
    this.drain();
    this.typedLine = undefined;
    this.send('stdin', request, 'input_request', { prompt, password });
    for (;;) {
      this.drain();
      if (this.typedLine !== undefined) return this.typedLine;
      this.interrupts.throwIfRequested();
      Atomics.wait(this.interrupts.signal, ATTENTION, 0, INPUT_POLL_MS);
    }
  }

  private receive(item: FromSockets): void {
    if ('shell' in item) this.onRequest(item.shell);
    else if ('stdin' in item) this.typedLine = String(item.stdin.content.value);
    else this.interrupts.wake();
  }
}
