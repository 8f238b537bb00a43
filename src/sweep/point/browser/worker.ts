/** The web worker that runs points, one after another. It says when it listens, and is then given the job. */
import { host } from '#host';
import { captureConsole, onUncaught } from '../../../host/browser/console.js';
import { startGraphics } from '../../../host/browser/graphics.js';
import type { Job, Point } from '../../job.js';
import { PointServer, type FromWorker } from '../serve.js';

/** A browser never unloads a module, and each load of a script may hold on to its simulation. */
const MOST_POINTS_WITH_SCRIPTS = 32;

const send = (message: FromWorker): void => postMessage(message);

async function serve(job: Job): Promise<void> {
  const server = new PointServer(job, host.files.passingFolder());
  let points = 0;
  const isSpent = (): boolean => job.script !== undefined && ++points >= MOST_POINTS_WITH_SCRIPTS;
  captureConsole((_, text) => server.keep(text));
  onUncaught((error) => send(server.fail(error)));
  onmessage = async ({ data }: MessageEvent<Point>) => send({ result: await server.run(data), isSpent: isSpent() });
  if (job.script) await startGraphics();
  send(await server.ready());
}

onmessage = ({ data }: MessageEvent<Job>) => serve(data).catch(reportError);
send({});
