import { host } from '#host';
import { files } from '../../../host/browser/files.js';
import { kernelInfo } from '../../protocol/kernel-info.js';
import type { Channel, Link, Request } from '../../protocol/messages.js';
import { Outbox, type Printed } from '../../protocol/outbox.js';
import type { ListedFile, ToPage, WrittenFile } from '../exchange.js';

/** How often the files of a cell that still runs go to the file browser. */
const SAVE_MS = 2000;

export function tellPage(item: ToPage): void {
  postMessage(item);
}

/** The worker's end of the way to the page, for messages and for files. */
export class PageLink implements Link {
  readonly info = kernelInfo(host.version, 'in your browser');
  readonly outbox = new Outbox({ send: (channel, message) => tellPage({ channel, message }) });
  private readonly unsaved = new Set<string>();
  private isReceiving = false;

  constructor() {
    files.onChange = (path) => void (this.isReceiving || this.unsaved.add(path));
    setInterval(() => this.saveFiles(), SAVE_MS);
  }

  send(channel: Channel, request: Request | undefined, type: string, content: object, metadata?: object): void {
    const parent = request && { identities: request.identities, header: request.header };
    if (type === 'stream') return this.outbox.print({ ...(content as Printed), parent });
    // The page keeps the order, so a cell's files are stored when it is seen to end.
    if (channel === 'shell' || type === 'status') this.saveFiles();
    this.outbox.send(channel, { type, parent, content: JSON.stringify(content), metadata });
  }

  /** Messages come only by the event loop, to which a run returns between steps. */
  drain(): void {}

  readLine(): never {
    throw new Error('input() cannot wait for an answer in a browser; use interact, or run this with ficklab lab');
  }

  /** Takes over what has changed in the file browser. What this kernel is about to save is newer. */
  receiveFiles(changes: readonly ListedFile[]): void {
    this.isReceiving = true;
    try {
      for (const change of changes.filter(({ path }) => !this.unsaved.has(path))) {
        if (change.kind === 'file') files.link(change.path, change.url, change.size);
        else if (change.kind === 'folder') files.makeFolder(change.path);
        else files.remove(change.path);
      }
    } finally {
      this.isReceiving = false;
    }
  }

  private saveFiles(): void {
    if (this.unsaved.size === 0) return;
    // A folder sorts before what is in it.
    tellPage({ files: [...this.unsaved].sort().map(stateOf) });
    this.unsaved.clear();
  }
}

function stateOf(path: string): WrittenFile {
  if (!files.exists(path)) return { path, kind: 'gone' };
  return files.stat(path).isFile()
    ? { path, kind: 'file', base64: host.base64(files.read(path)) }
    : { path, kind: 'folder' };
}
