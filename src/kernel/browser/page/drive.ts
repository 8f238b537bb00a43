import type { Contents } from '@jupyterlab/services';
import type { ListedFile, WrittenFile } from '../exchange.js';

/** JupyterLite's files, for one kernel: those of the site, and those that the browser stores. */
export class Drive {
  private saving: string | undefined;

  constructor(private readonly contents: Contents.IManager) {}

  /** What is at a path and below it. */
  async list(path: string): Promise<ListedFile[]> {
    const model = await this.contents.get(nameOf(path), { content: false }).catch(() => undefined);
    return model ? this.listed(path, model) : [{ path, kind: 'gone' }];
  }

  async save(change: WrittenFile): Promise<void> {
    const name = nameOf(change.path);
    this.saving = change.path;
    try {
      if (change.kind === 'file')
        await this.contents.save(name, { type: 'file', format: 'base64', content: change.base64 });
      else if (change.kind === 'folder') await this.contents.save(name, { type: 'directory', format: 'json' });
      else await this.contents.delete(name);
    } finally {
      this.saving = undefined;
    }
  }

  /** Tells of each path that someone else changes, in this tab or another. Gives a function that ends this. */
  watch(onChange: (path: string) => void): () => void {
    const listener = (_: unknown, change: Contents.IChangedArgs): void => {
      for (const path of pathsOf(change)) if (path !== this.saving) onChange(path);
    };
    const otherTabs = tabChannel(this.contents);
    otherTabs.onmessage = ({ data }: MessageEvent<TabNews>) => {
      if (data.tab !== THIS_TAB) data.paths.forEach((path) => onChange(path));
    };
    this.contents.fileChanged.connect(listener);
    return () => {
      otherTabs.close();
      this.contents.fileChanged.disconnect(listener);
    };
  }

  private async listed(path: string, { type, size = 0 }: Contents.IModel): Promise<ListedFile[]> {
    if (type !== 'directory')
      return [{ path, kind: 'file', size, url: await this.contents.getDownloadUrl(nameOf(path)) }];
    const members = (await this.contents.get(nameOf(path), { content: true })).content as Contents.IModel[];
    const below = members.map((member) => this.listed(`${path.replace(/\/$/, '')}/${member.name}`, member));
    return [{ path, kind: 'folder' }, ...(await Promise.all(below)).flat()];
  }
}

interface TabNews {
  readonly tab: number;
  readonly paths: readonly string[];
}

const THIS_TAB = Math.random();

/** All tabs of a site store their files in one place. */
export function tellOtherTabsOfChanges(contents: Contents.IManager): void {
  const channel = tabChannel(contents);
  contents.fileChanged.connect((_, change) => channel.postMessage({ tab: THIS_TAB, paths: pathsOf(change) }));
}

function tabChannel({ serverSettings }: Contents.IManager): BroadcastChannel {
  return new BroadcastChannel(`ficklab files ${serverSettings.baseUrl}`);
}

function pathsOf({ oldValue, newValue }: Contents.IChangedArgs): string[] {
  return [oldValue?.path, newValue?.path].flatMap((path) => (path === undefined ? [] : `/${path}`));
}

/** JupyterLite decodes a path as if it were part of an address. */
function nameOf(path: string): string {
  return path.slice(1).replaceAll('%', '%25');
}
