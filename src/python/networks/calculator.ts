import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { frontEnd } from '../../scripting/front-end.js';
import type { Calculator } from '../../scripting/networks/calculator.js';
import { LIBRARY } from '../process/child.js';
import { interpreter, provide, whyNoPython } from '../process/interpreter.js';
import type { Relayed, RelayData } from './relay.js';

/** After an interrupt, the time for a step to end by itself. */
const PATIENCE_MILLISECONDS = 2500;

class Ended extends Error {}

/** One Python process, which is asked without an `await`. It does not keep this one alive. */
class Line {
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private readonly worker: Worker;

  constructor() {
    const reason = whyNoPython();
    if (reason) throw new Error(`reaction networks run on libroadrunner, which needs Python: ${reason}`);
    const { port1, port2 } = new MessageChannel();
    const workerData: RelayData = { python: interpreter(), library: LIBRARY, port: port2, bell: this.bell };
    this.port = port1;
    this.worker = new Worker(new URL('relay.js', import.meta.url), { workerData, transferList: [port2], execArgv: [] });
    this.worker.unref();
  }

  ask(name: string, given: object): unknown {
    this.port.postMessage({ do: name, with: given });
    for (;;) {
      const message = this.receive();
      if ('done' in message) return message.done;
      if ('ended' in message) throw new Ended(`the Python process of the reaction networks ${message.ended}`);
      const [request, requirement] = message.askHost;
      this.port.postMessage({ value: request === 'install' ? provide(requirement) : undefined });
    }
  }

  /** The process ends when its pipes close. */
  close(): void {
    void this.worker.terminate();
  }

  private receive(): Relayed {
    for (;;) {
      const rung = Atomics.load(this.bell, 0);
      const received = receiveMessageOnPort(this.port);
      if (received) return received.message as Relayed;
      if (Atomics.wait(this.bell, 0, rung, PATIENCE_MILLISECONDS) === 'timed-out') frontEnd().betweenSteps?.();
    }
  }
}

/** All simulations share it, since it keeps nothing of theirs. */
let line: Line | undefined;

/** A first Ctrl-C ends the process but lets the step finish, so a request gets a second try. */
function ask<Answer>(name: string, given: object, tries = 2): Answer {
  try {
    return (line ??= new Line()).ask(name, given) as Answer;
  } catch (error) {
    line?.close();
    line = undefined;
    if (error instanceof Ended && tries > 1) return ask(name, given, tries - 1);
    throw error;
  }
}

export const calculator: Calculator = {
  describe: (request) => ask('describe', request),
  work: (request) => ask('work', request),
};
