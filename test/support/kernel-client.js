import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Dealer, Subscriber } from 'zeromq';
import { scratchFolder } from './scratch-folder.js';

const KERNEL = fileURLToPath(new URL('../../dist/kernel/main.js', import.meta.url));
const CHANNELS = ['shell', 'control', 'stdin', 'iopub', 'hb'];

async function freePorts() {
  const servers = CHANNELS.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server, i) => [`${CHANNELS[i]}_port`, server.address().port]);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return Object.fromEntries(ports);
}

/** A front end that speaks Jupyter's wire protocol itself, and shares no code with the kernel. */
class KernelClient extends EventEmitter {
  /** Every message so far, as `{ channel, type, parent, content }`. */
  messages = [];
  #sockets;
  #key;

  constructor(folder, file, connection) {
    super().setMaxListeners(0);
    this.folder = folder;
    this.#key = connection.key;
    this.process = spawn(process.execPath, [KERNEL, file], { cwd: folder, stdio: 'inherit' });
    this.exited = once(this.process, 'exit');
    const options = { linger: 0, reconnectInterval: 10 };
    const dealer = () => new Dealer({ ...options, routingId: 'client' });
    this.#sockets = { shell: dealer(), control: dealer(), stdin: dealer(), iopub: new Subscriber(options) };
    this.#sockets.iopub.subscribe();
    for (const [channel, socket] of Object.entries(this.#sockets)) {
      socket.connect(`tcp://127.0.0.1:${connection[`${channel}_port`]}`);
      this.#listen(channel, socket);
    }
  }

  async #listen(channel, socket) {
    for await (const frames of socket) {
      const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
      this.messages.push({ channel, type: header.msg_type, parent: parent.msg_id, content });
      this.emit('message', this.messages.at(-1));
    }
  }

  /** Sends a message, and gives its id. */
  async send(type, content, { channel = 'shell', key = this.#key, metadata = {} } = {}) {
    const header = { msg_id: randomUUID(), msg_type: type, session: 'test', username: 'test', version: '5.3' };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    await this.#sockets[channel].send([
      '<IDS|MSG>',
      createHmac('sha256', key).update(parts.join('')).digest('hex'),
      ...parts,
    ]);
    return header.msg_id;
  }

  /** The first message, past or future, that `matches`. */
  async until(matches) {
    while (!this.messages.some(matches)) await once(this, 'message');
    return this.messages.find(matches);
  }

  /** Waits until a request is dealt with. Gives its reply, its outputs, all printed text, and its result as text. */
  async outcome(id, { replied = true } = {}) {
    await this.until(({ parent, content }) => parent === id && content.execution_state === 'idle');
    const reply = replied && (await this.until(({ parent, type }) => parent === id && type.endsWith('_reply')));
    const outputs = this.messages.filter(({ parent, channel }) => parent === id && channel === 'iopub');
    const of = (wanted) => outputs.filter(({ type }) => type === wanted).map(({ content }) => content);
    const printed = of('stream').map(({ text }) => text);
    return { reply: reply.content, of, printed: printed.join(''), result: of('execute_result')[0]?.data['text/plain'] };
  }

  async request(type, content, options) {
    return this.outcome(await this.send(type, content, options), { replied: type.endsWith('_request') });
  }

  start(code, options) {
    return this.send('execute_request', { code, allow_stdin: true }, options);
  }

  async execute(code, options) {
    return this.outcome(await this.start(code, options));
  }

  /** The last expression as text. An error in the cell is thrown. */
  async evaluate(code) {
    const { reply, result } = await this.execute(code);
    if (reply.status !== 'ok') throw new Error(reply.traceback?.join('\n') ?? reply.status);
    return result;
  }

  interrupt() {
    return this.send('interrupt_request', {}, { channel: 'control' });
  }

  async stop() {
    this.process.kill();
    await this.exited;
    for (const socket of Object.values(this.#sockets)) socket.close();
  }
}

/** Starts a kernel in a new folder that holds `files`, and waits until its outputs come through. */
export async function startKernel(files = {}) {
  const connection = { transport: 'tcp', ip: '127.0.0.1', key: randomUUID(), ...(await freePorts()) };
  const file = join(scratchFolder(), 'connection.json');
  writeFileSync(file, JSON.stringify(connection));
  const kernel = new KernelClient(scratchFolder(files), file, connection);
  do {
    const id = await kernel.send('kernel_info_request', {});
    await kernel.until(({ parent, channel }) => parent === id && channel === 'shell');
  } while (!kernel.messages.some(({ channel }) => channel === 'iopub'));
  return kernel;
}
