import { EventEmitter, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { VERSION } from '../../../host/node/version.js';
import type { Job, Point } from '../../job.js';
import { PointProcess } from '../../point/point-process.js';
import type { Finished, Greeting } from './exchange.js';

/** With no result to tell, the kernel still speaks this often, to show that it lives and to be given points. */
const SILENCE_MILLISECONDS = 500;

/** The kernel's side of a sweep. It runs the points that it is given until it is shut down. */
export async function serve(ask: (prompt: string) => string): Promise<never> {
  const greeting: Greeting = { version: VERSION, cores: availableParallelism() };
  let text = '';
  for (let piece = ask(JSON.stringify(greeting)); piece !== ''; piece = ask('null')) text += piece;
  const job = JSON.parse(text) as Job;

  const idle: PointProcess[] = [];
  const finished: Finished[] = [];
  const news = new EventEmitter();
  const run = async (point: Point): Promise<void> => {
    const runner = idle.pop() ?? new PointProcess(job);
    finished.push([point.id, await runner.run(point)]);
    idle.push(runner);
    news.emit('news');
  };
  for (;;) {
    const points = JSON.parse(ask(JSON.stringify(finished.splice(0)))) as Point[];
    for (const point of points) run(point).catch((error) => news.emit('error', error));
    const timer = setTimeout(() => news.emit('news'), SILENCE_MILLISECONDS);
    await once(news, 'news');
    clearTimeout(timer);
  }
}
