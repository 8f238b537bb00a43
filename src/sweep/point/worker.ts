/** The process that runs points, one after another. It is given its folder and its parent's id. */
import { Console } from 'node:console';
import { existsSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { STOP_SIGNALS } from '../../host/node/signals.js';
import type { Job, Point } from '../job.js';
import { PointServer, type FromWorker } from './serve.js';

/** Node never unloads a module, and each load of a script may hold on to its simulation. */
const MOST_BYTES_WITH_SCRIPTS = 2 ** 29;

const [folder, parent] = process.argv.slice(2);

/** An archive goes ahead of its result in pieces, since a message holds 2 GB at most. */
function send({ result, isSpent }: FromWorker): void {
  for (const piece of result?.archive ?? []) process.send!(piece);
  process.send!({ result: result && { ...result, archive: undefined }, isSpent });
}

function serve(job: Job): void {
  const packages = job.script && packagesAround(process.cwd());
  if (packages) symlinkSync(packages, join(folder, 'node_modules'), 'junction');
  const server = new PointServer(job, folder);
  globalThis.console = new Console(
    new Writable({
      write(text: Buffer, _, done) {
        server.keep(text.toString());
        done();
      },
    }),
  );
  const isSpent = (): boolean => job.script !== undefined && process.memoryUsage.rss() > MOST_BYTES_WITH_SCRIPTS;
  process.on('uncaughtException', (error) => send(server.fail(error)));
  process.on(
    'message',
    (point: Point) => void server.run(point).then((result) => send({ result, isSpent: isSpent() })),
  );
  void server.ready().then(send);
}

/** Installed packages do not travel. A script gets those of the place where it runs. */
function packagesAround(folder: string): string | undefined {
  if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules');
  return dirname(folder) === folder ? undefined : packagesAround(dirname(folder));
}

// A terminal and a scheduler signal every process of a sweep. What then happens to a point is the parent's to say.
for (const signal of STOP_SIGNALS) process.on(signal, () => {});
new Worker(new URL('./watchdog.js', import.meta.url), { workerData: { folder, parent: Number(parent) } });
process.once('message', serve);
