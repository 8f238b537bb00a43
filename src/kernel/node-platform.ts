import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { captureStreams } from './outputs/capture.js';
import type { Platform } from './platform.js';
import { ThreadedConverter } from './types/converter.js';

/** For a kernel that has a process to itself. It starts the converter's thread. */
export function nodePlatform(): Platform {
  return {
    converter: new ThreadedConverter(process.cwd()),
    require: createRequire(join(process.cwd(), '/')),
    notebookPath: () => process.env.JPY_SESSION_NAME,
    captureStreams,
    onUncaught: (report) => void process.on('uncaughtException', report).on('unhandledRejection', report),
    follow(task) {
      const own = new AsyncLocalStorage<true>();
      return own.run(true, task, () => own.getStore() ?? false).finally(() => own.disable());
    },
    nextTurn: () => setImmediate(),
  };
}
