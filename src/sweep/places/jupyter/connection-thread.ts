/** The thread that starts a remote kernel, carries questions to it and answers back, and shuts it down. */
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { CommsOverSubshells, KernelAPI, KernelConnection, ServerConnection } from '@jupyterlab/services';
import { KERNEL } from '../../../jupyter/identity.js';
import { COMM, OTHER_VERSION, type Answer, type Numbered, type Question } from './exchange.js';
import { explained, findServer, type Access } from './server.js';

export type ToThread = Question | 'shut down';
export type FromThread = Answer | { mayExist: boolean };

/** A connection or a kernel may go with no word. After this long with no answer, both are looked into. */
const STALE_MILLISECONDS = 30_000;
const RETRY_MILLISECONDS = 1000;

const access = workerData as Access;
const tell = (message: FromThread): void => parentPort!.postMessage(message);
const fail = (error: Error): void => tell({ failure: explained(error, access) });

/** Gives the function that asks. */
function connect(model: KernelAPI.IModel, serverSettings: ServerConnection.ISettings): (question: Question) => void {
  const kernel = new KernelConnection({ model, serverSettings, commsOverSubshells: CommsOverSubshells.Disabled });
  const comm = kernel.createComm(COMM, COMM);
  let unanswered: Numbered<Question> | undefined;
  let count = 0;

  const send = (): void => {
    if (unanswered && kernel.connectionStatus === 'connected') {
      comm[unanswered.number === 0 ? 'open' : 'send'](unanswered as never);
    }
  };
  const renew = async (): Promise<void> => {
    if (await KernelAPI.getKernelModel(model.id, serverSettings)) await kernel.reconnect();
    else tell({ failure: 'its kernel was shut down' });
  };
  const stale = setInterval(() => void renew().catch(() => {}), STALE_MILLISECONDS);
  comm.onMsg = ({ content }) => {
    const answer = content.data as unknown as Numbered<Answer>;
    if (answer.number !== unanswered?.number) return;
    unanswered = undefined;
    stale.refresh();
    tell(answer);
  };
  comm.onClose = () => tell({ failure: OTHER_VERSION });
  kernel.statusChanged.connect((_, status) => /restarting|dead/.test(status) && tell({ failure: 'its kernel died' }));
  // A question or its answer may have been lost with the last connection.
  kernel.connectionStatusChanged.connect(send);
  return (question) => {
    unanswered = { ...question, number: count++ };
    send();
  };
}

/** Set once the kernel has been asked for. */
let started: Promise<[KernelAPI.IModel, ServerConnection.ISettings]> | undefined;

async function start(): Promise<(question: Question) => void> {
  const settings = await findServer(access);
  tell({ mayExist: true });
  started = KernelAPI.startNew({ name: KERNEL.name }, settings).then((model) => [model, settings]);
  return connect(...(await started));
}

async function shutDown(): Promise<void> {
  const [model, settings] = (await started?.catch(() => undefined)) ?? [];
  try {
    if (model) await KernelAPI.shutdownKernel(model.id, settings);
  } catch (error) {
    // A server cannot shut down a kernel that it is restarting. The thread is ended if this takes too long.
    if (!(error instanceof ServerConnection.ResponseError && error.response.status === 500)) throw error;
    return setTimeout(RETRY_MILLISECONDS).then(shutDown);
  }
  tell({ mayExist: false });
}

// The thread has to live on, to shut the kernel down.
process.on('uncaughtException', fail);
let asking: ReturnType<typeof start> | undefined;
parentPort!.on('message', (message: ToThread) => {
  if (message === 'shut down') void Promise.allSettled([shutDown()]).then(() => process.exit());
  else (asking ??= start()).then((ask) => ask(message)).catch(fail);
});
