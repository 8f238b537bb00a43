/** One task of a job array. It is given the sweep's folder and its batch's, and stores its own result. */
import { PointProcess } from '../../point/point-process.js';
import { SweepFolder } from '../../results/sweep-folder.js';
import { Batch } from './batch.js';

const [sweepFolder, batchFolder] = process.argv.slice(2);
const { job, points } = Batch.open(batchFolder);
const point = points[Number(process.env.SLURM_ARRAY_TASK_ID)];
const runner = new PointProcess(job);
let isEnding = false;

// Slurm is ending the task, and writes why in its log.
process.on('SIGTERM', () => {
  isEnding = true;
  void runner.stop();
});

try {
  const result = await runner.run(point);
  if (!isEnding) new SweepFolder(sweepFolder).save(point, result);
} finally {
  await runner.stop();
}
