import { randomUUID } from 'node:crypto';
import { EventEmitter, on } from 'node:events';
import { KernelAPI, KernelMessage, KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import { KERNEL } from '../../../jupyter/identity.js';

/** How long a server may say nothing before it counts as dead. A kernel on a busy machine is slow to start. */
const PATIENCE_MILLISECONDS = 120_000;
const SHUTDOWN_MILLISECONDS = 20_000;

type Settings = ServerConnection.ISettings;
type NodeSocket = new (url: string, protocols: string[], options: object) => WebSocket & { terminate(): void };

/**
 * A ficklab kernel on a Jupyter server, which runs one cell and answers its `input()`.
 *
 * The library's own KernelConnection is passed over: it prints, puts the token into an address that servers log, and
 * keeps a process alive while it tries a dead server again.
 */
export class RemoteKernel {
  private readonly session = randomUUID();
  private readonly events = new EventEmitter();
  private readonly prompts = on(this.events, 'prompt') as AsyncIterator<[KernelMessage.IInputRequestMsg]>;
  private readonly socket: InstanceType<NodeSocket>;
  private readonly silence = setTimeout(() => this.fail('it has stopped answering'), PATIENCE_MILLISECONDS);
  private asked: KernelMessage.IInputRequestMsg | undefined;

  private constructor(
    private readonly settings: Settings,
    private readonly id: string,
    code: string,
  ) {
    const url = `${settings.wsUrl.replace(/\/$/, '')}/api/kernels/${id}/channels?session_id=${this.session}`;
    const headers = settings.token ? { Authorization: `token ${settings.token}` } : {};
    this.socket = new (settings.WebSocket as unknown as NodeSocket)(url, [], { headers, maxPayload: 0 });
    const content = { code, allow_stdin: true, store_history: false };
    const { session } = this;
    const request = KernelMessage.createMessage({ msgType: 'execute_request', channel: 'shell', session, content });
    this.socket.onopen = () => this.send(request);
    this.socket.onmessage = ({ data }) => this.receive(settings.serializer.deserialize(data as ArrayBuffer, ''));
    this.socket.onclose = this.socket.onerror = () => this.fail('the connection was lost');
    this.events.on('error', () => {});
  }

  static async start(baseUrl: string, token: string, code: string): Promise<RemoteKernel> {
    const settings = ServerConnection.makeSettings({ baseUrl, wsUrl: baseUrl.replace(/^http/, 'ws'), token });
    try {
      const { kernelspecs } = await KernelSpecAPI.getSpecs(within(PATIENCE_MILLISECONDS, settings));
      if (!kernelspecs[KERNEL.name]) throw new Error('it has no ficklab kernel; run ficklab install there');
      const { id } = await KernelAPI.startNew({ name: KERNEL.name }, within(PATIENCE_MILLISECONDS, settings));
      return new RemoteKernel(settings, id, code);
    } catch (error) {
      throw explained(error as Error, token);
    }
  }

  /** What the cell says next. Throws once the cell or the connection has ended. */
  async prompt(): Promise<string> {
    const next = await this.prompts.next();
    if (next.done) throw new Error('the connection was lost');
    [this.asked] = next.value;
    return this.asked.content.prompt;
  }

  reply(value: string): void {
    const content = { status: 'ok', value } as const;
    const parts = { session: this.session, parentHeader: this.asked!.header, content };
    this.send(KernelMessage.createMessage({ msgType: 'input_reply', channel: 'stdin', ...parts }));
  }

  /** Makes the present or the next `prompt` throw. */
  fail(reason: string): void {
    this.events.emit('error', new Error(reason));
  }

  /** Gives whether the server confirmed it. A kernel whose server has died ends by itself. */
  async shutDown(): Promise<boolean> {
    clearTimeout(this.silence);
    this.socket.terminate();
    const request = KernelAPI.shutdownKernel(this.id, within(SHUTDOWN_MILLISECONDS, this.settings));
    return request.then(
      () => true,
      () => false,
    );
  }

  private send(message: KernelMessage.IMessage): void {
    this.socket.send(this.settings.serializer.serialize(message, ''));
  }

  private receive(message: KernelMessage.IMessage): void {
    this.silence.refresh();
    if (KernelMessage.isInputRequestMsg(message)) this.events.emit('prompt', message);
    else if (KernelMessage.isErrorMsg(message)) this.fail(`its kernel failed: ${message.content.evalue}`);
    else if (KernelMessage.isStatusMsg(message) && /restarting|dead/.test(message.content.execution_state)) {
      this.fail('its kernel died');
    }
  }
}

function within(milliseconds: number, settings: Settings): Settings {
  return { ...settings, init: { ...settings.init, signal: AbortSignal.timeout(milliseconds) } };
}

/** A server's own words may repeat the request, so the token is taken out of them. */
function explained(error: Error, token: string): Error {
  if (error instanceof ServerConnection.NetworkError) return new Error('it cannot be reached; check the address');
  const status = error instanceof ServerConnection.ResponseError ? error.response.status : undefined;
  if (status === 401 || status === 403) return new Error("it refused access; set JUPYTER_TOKEN to the server's token");
  if (status === 404 || error instanceof SyntaxError) {
    return new Error('no Jupyter server is at this path; on a JupyterHub, start yours and give its /user/NAME/');
  }
  return new Error(token ? error.message.replaceAll(token, '…') : error.message);
}
