export const PROTOCOL_VERSION = '5.3';

export type Channel = 'shell' | 'control' | 'stdin' | 'iopub';

export interface Header {
  readonly msg_id: string;
  readonly msg_type: string;
}

/** A message from a front end. */
export interface Request<Content = Record<string, unknown>> {
  /** ZeroMQ's route back to the sender. */
  readonly identities: readonly Uint8Array[];
  readonly header: Header;
  readonly metadata: Record<string, unknown>;
  readonly content: Content;
}

/** A message of the kernel's. Its content is JSON already, so that a value that has none fails in the cell. */
export interface Outgoing {
  readonly type: string;
  readonly parent?: Pick<Request, 'identities' | 'header'>;
  readonly content: string;
  readonly metadata?: object;
}

/** The way between a server and its front ends: sockets, or the page around a web worker. */
export interface Link {
  /** The content of a `kernel_info_reply`. */
  readonly info: object;
  send(channel: Channel, request: Request | undefined, type: string, content: object, metadata?: object): void;
  /** Takes what has arrived, for code that does not return to the event loop. */
  drain(): void;
  /** Blocks until the front end that sent `request` answers. */
  readLine(request: Request, prompt: string, password: boolean): string;
}
