import { host } from '#host';
import { PointProcess } from '../point/point-process.js';
import { allEnded, drain, type Place } from './place.js';

/** This machine, with one process for each core. */
export function localPlace(jobs = host.cores()): Place {
  return {
    name: 'this machine',
    async work(job, queue) {
      const processes = Array.from({ length: Math.min(jobs, queue.size) }, () => new PointProcess(job));
      const stopAll = (): Promise<void> => allEnded(processes.map((each) => each.stop()));
      // A point may still be running here that another place has finished.
      void queue.ended.then(stopAll);
      await allEnded(processes.map((each) => drain(queue, (point) => each.run(point)))).finally(stopAll);
    },
  };
}
