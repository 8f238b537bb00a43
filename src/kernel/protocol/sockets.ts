import { Publisher, Reply, Router } from 'zeromq';
import type { Channel, Outgoing, Request } from './messages.js';
import { Wire } from './wire.js';

/** Jupyter's connection file. */
export type Connection = Record<`${Channel | 'hb'}_port`, number> & {
  readonly transport: 'tcp' | 'ipc';
  readonly ip: string;
  readonly key: string;
  readonly signature_scheme?: string;
  /** With these the server asks for CurveZMQ's encryption. */
  readonly curve_publickey?: string;
  readonly curve_secretkey?: string;
};

/** With a high-water mark ZeroMQ would drop output that the front end is slow to take. */
const OPTIONS = { sendHighWaterMark: 0, linger: 500 };

/** A kernel's five sockets. */
export class Sockets {
  private readonly heartbeat = new Reply({ linger: 0 });
  private readonly sockets = {
    shell: new Router({ ...OPTIONS, handover: true }),
    control: new Router({ ...OPTIONS, handover: true }),
    stdin: new Router({ ...OPTIONS, handover: true }),
    iopub: new Publisher(OPTIONS),
  };
  private readonly wire: Wire;
  /** A socket takes one send at a time, and one queue for all keeps a reply behind the outputs before it. */
  private sent: Promise<void> = Promise.resolve();

  constructor(private readonly connection: Connection) {
    this.wire = new Wire(connection.key, connection.signature_scheme);
  }

  async bind(): Promise<void> {
    const { transport, ip, curve_publickey: curvePublicKey, curve_secretkey: curveSecretKey } = this.connection;
    for (const [name, socket] of Object.entries({ ...this.sockets, hb: this.heartbeat })) {
      const port = this.connection[`${name as Channel | 'hb'}_port`];
      if (curveSecretKey) Object.assign(socket, { curvePublicKey, curveSecretKey, curveServer: true });
      await socket.bind(`${transport}://${ip}${transport === 'tcp' ? ':' : '-'}${port}`);
    }
  }

  async echoHeartbeats(): Promise<void> {
    for await (const frames of this.heartbeat) await this.heartbeat.send(frames);
  }

  async listen(channel: Exclude<Channel, 'iopub'>, handle: (request: Request) => void): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const request = this.wire.decode(frames);
      if (request) handle(request);
    }
  }

  send(channel: Channel, message: Outgoing): void {
    const socket = this.sockets[channel];
    const route = channel === 'iopub' ? [message.type] : (message.parent?.identities ?? []);
    const frames = [...route, ...this.wire.encode(message)];
    this.sent = this.sent.then(() => (socket.closed ? undefined : socket.send(frames)));
  }

  async close(): Promise<void> {
    await this.sent;
    for (const socket of [...Object.values(this.sockets), this.heartbeat]) socket.close();
  }
}
