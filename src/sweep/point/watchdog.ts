/** A thread that ends its process once the parent has gone, even while a script is in an endless loop. */
import { rmSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const WATCH_MILLISECONDS = 500;

const { folder, parent } = workerData as { folder: string; parent: number };

setInterval(() => {
  if (process.ppid === parent) return;
  try {
    rmSync(folder, { recursive: true, force: true });
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}, WATCH_MILLISECONDS);
