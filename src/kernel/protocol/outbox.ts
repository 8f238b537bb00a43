import type { StreamName } from '../outputs/output.js';
import type { Channel, Outgoing } from './messages.js';

const FLUSH_MS = 50;

/** Printed text, which is cheaper to join before it is encoded. */
export interface Printed {
  readonly parent: Outgoing['parent'];
  readonly name: StreamName;
  readonly text: string;
}

/** Sends messages in order. It gathers printed text, as a Jupyter server drops outputs past 1,000 messages a second. */
export class Outbox {
  private readonly printed: Printed[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly sockets: { send(channel: Channel, message: Outgoing): void }) {}

  print({ parent, name, text }: Printed): void {
    // Text joins the last of its own stream, or a loop that alternates between the two would flood the server.
    const index = this.printed.findIndex(
      (each) => each.name === name && each.parent?.header.msg_id === parent?.header.msg_id,
    );
    if (index < 0) this.printed.push({ parent, name, text });
    else this.printed[index] = { parent, name, text: this.printed[index].text + text };
    this.timer ??= setTimeout(() => this.flush(), FLUSH_MS);
  }

  send(channel: Channel, message: Outgoing): void {
    this.flush();
    this.sockets.send(channel, message);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const { parent, name, text } of this.printed.splice(0)) {
      this.sockets.send('iopub', { type: 'stream', parent, content: JSON.stringify({ name, text }) });
    }
  }
}
