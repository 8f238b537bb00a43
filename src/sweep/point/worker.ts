/** The process that runs points, one after another. It is given its folder and its parent's id. */
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { Random } from '../../potts/random.js';
import { setFrontEnd } from '../../scripting/front-end.js';
import { STOP_SIGNALS } from '../../host/node/signals.js';
import type { Job, Point, PointResult } from '../job.js';
import type { FromWorker } from './point-process.js';
import { failure, runPoint } from './run-point.js';
import { warmUp } from './warm-up.js';
import { Workspace } from './workspace.js';

const LOG_CHARACTERS = 10_000;

/** Node never unloads a module, and each load of a script may hold on to its simulation. */
const MOST_BYTES_WITH_SCRIPTS = 2 ** 29;

const [folder, parent] = process.argv.slice(2);
const send = (message: FromWorker): void => void process.send!(message);
let log = '';

function keep(text: Uint8Array): void {
  log = (log + Buffer.from(text).toString()).slice(-LOG_CHARACTERS);
}

function serve(job: Job): void {
  const workspace = new Workspace(folder, job.script);
  const finish = (result: PointResult): void => {
    const isSpent = job.script !== undefined && process.memoryUsage.rss() > MOST_BYTES_WITH_SCRIPTS;
    send({ result: { ...result, log: log || undefined }, isSpent });
  };
  process.on('uncaughtException', (error) => {
    const { status, reason } = failure(error);
    send({ result: { status, reason: workspace.withoutOwnPaths(reason) }, isSpent: true });
  });
  process.on('message', (point: Point) => {
    log = '';
    // A stream apart from the simulation's, so that a script which uses it still repeats.
    const random = new Random(point.seed + 2 ** 31);
    Math.random = () => random.uniform();
    void runPoint(job, point, workspace).then(finish);
  });
  if (job.timeLimit === undefined) send({});
  else void warmUp(job, folder).then(() => send({}));
}

globalThis.console = new Console(
  new Writable({
    write(text: Buffer, _, done) {
      keep(text);
      done();
    },
  }),
);
// A simulation keeps its own warnings, and they go into the result.
setFrontEnd({ warn: () => {}, print: (_, text) => keep(text) });
// A terminal and a scheduler signal every process of a sweep. What then happens to a point is the parent's to say.
for (const signal of STOP_SIGNALS) process.on(signal, () => {});
new Worker(new URL('./watchdog.js', import.meta.url), { workerData: { folder, parent: Number(parent) } });
process.once('message', serve);
