/** The kernel's web worker. It says when it listens, and is then given the files and told to start. */
import { host } from '#host';
import { captureConsole, onUncaught } from '../../../host/browser/console.js';
import { whyNotInBrowser } from '../../../host/browser/elsewhere.js';
import { startGraphics } from '../../../host/browser/graphics.js';
import { audience } from '../../../plot/audience.js';
import { Server } from '../../protocol/server.js';
import type { ToWorker } from '../exchange.js';
import { downloadTypings, startConverter } from './converter.js';
import { PageLink, tellPage } from './page-link.js';
import { PolledInterrupts } from './polled-interrupts.js';

const downloads = Promise.all([startGraphics(), downloadTypings()]);
const link = new PageLink();
const interrupts = new PolledInterrupts();
interrupts.whileBusy = () => link.outbox.flush();
let server: Promise<Server>;
let notebook: string | undefined;

async function start(folder: string): Promise<Server> {
  host.files.makeFolder(folder);
  host.files.enter(folder);
  await downloads;
  return new Server(link, interrupts, {
    converter: await startConverter(),
    require: (specifier) => {
      throw new Error(whyNotInBrowser(`require('${specifier}')`));
    },
    notebookPath: () => notebook,
    captureStreams: captureConsole,
    onUncaught,
    // A browser does not tell whose a callback is, so all that runs meanwhile counts as the task's.
    follow(task) {
      let isRunning = true;
      return task(() => isRunning).finally(() => (isRunning = false));
    },
    nextTurn: () => new Promise((resolve) => setTimeout(resolve, 1)),
  });
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ('files' in data) link.receiveFiles(data.files);
  else if ('start' in data) {
    for (const tripwire of data.start.tripwires) interrupts.lay(tripwire);
    server = start(data.start.folder);
    server.catch(reportError);
  } else if ('tripped' in data) {
    interrupts.trip(data.tripped);
    interrupts.lay(data.spare);
  } else {
    notebook = data.notebook;
    audience.isDark = () => data.isDark;
    void server.then((ready) => ready.accept(data.request));
  }
};
tellPage({ listening: true });
