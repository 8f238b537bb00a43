import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import { wellFormedJson } from '../../host/files/json.js';
import { PROTOCOL_VERSION, type Header, type Outgoing, type Request } from './messages.js';

const DELIMITER = Buffer.from('<IDS|MSG>');

/** Jupyter's wire format: signed frames of JSON. */
export class Wire {
  private readonly session = randomUUID();
  private readonly algorithm: string;

  constructor(
    private readonly key: string,
    scheme = 'hmac-sha256',
  ) {
    this.algorithm = scheme.replace(/^hmac-/, '');
  }

  /** The frames that follow the route. */
  encode({ type, parent, content, metadata = {} }: Outgoing): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: 'kernel',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const envelope = [header, parent?.header ?? {}, metadata].map((part) => JSON.stringify(part));
    const parts = [...envelope, wellFormedJson(content)];
    return [DELIMITER, this.sign(parts), ...parts];
  }

  /** Gives nothing for a message that is malformed or wrongly signed: a complaint would help a forger. */
  decode(frames: readonly Buffer[]): Request | undefined {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4 || !this.isSigned(parts, signature)) return undefined;
    try {
      const [header, , metadata, content] = parts.map((part) => JSON.parse(part.toString()) as Record<string, unknown>);
      if (typeof header.msg_type !== 'string') return undefined;
      // A copy, since a view would take ZeroMQ's whole buffer along to another thread.
      const identities = frames.slice(0, start).map((frame) => Uint8Array.from(frame));
      return { identities, header: header as unknown as Header, metadata: metadata ?? {}, content: content ?? {} };
    } catch {
      return undefined;
    }
  }

  private isSigned(parts: readonly Buffer[], signature: Buffer): boolean {
    const expected = Buffer.from(this.sign(parts));
    return this.key === '' || (expected.length === signature.length && timingSafeEqual(expected, signature));
  }

  private sign(parts: readonly (Buffer | string)[]): string {
    if (this.key === '') return '';
    return parts.reduce((hmac, part) => hmac.update(part), createHmac(this.algorithm, this.key)).digest('hex');
  }
}
