import { formatDiagnostic, type Diagnostic } from '../model/diagnostics.js';
import type { MimeBundle } from '../plot/display.js';
import {
  setFrontEnd,
  type ControlHandle,
  type ControlSpec,
  type ControlValue,
  type DisplayHandle,
  type FrontEnd,
} from '../scripting/front-end.js';
import type { Interrupts } from './interrupts.js';
import { CellOutput } from './outputs/cell-output.js';
import type { Output, Publish } from './outputs/output.js';
import type { RedrawnOutput } from './outputs/redrawn-output.js';
import { showControl } from './widgets/controls.js';
import type { Widgets } from './widgets/widgets.js';

/** What a session runs in: a Jupyter server, or `ficklab exec`. */
export interface Client {
  /** Publishes under the request in hand. */
  readonly publish: Publish;
  readonly widgets?: Widgets;
  /** Blocks until the user has typed a line. */
  readLine(prompt: string, password: boolean): string;
  /** Hands over what the user has done to the controls, without waiting for the event loop. */
  deliverControls?(): void;
}

/** The way from running code to the page: for the library, and for the functions that only cells have. */
export class NotebookFrontEnd implements FrontEnd {
  /** Redrawings that wait for the kernel to be free. One that is asked for twice runs once. */
  readonly redrawings = new Set<() => Promise<void>>();
  /** How many simulations are running. */
  runs = 0;
  cellOutput: CellOutput;
  private redrawn: RedrawnOutput | undefined;

  constructor(
    readonly client: Client,
    private readonly interrupts: Interrupts,
    readonly report: (error: unknown) => void,
  ) {
    this.cellOutput = new CellOutput(client.publish, client.publish);
  }

  get output(): Output {
    return this.redrawn ?? this.cellOutput;
  }

  /** Outputs go to this cell until the next one starts, since timers and promises may outlive it. */
  startCell(publish: Publish): void {
    this.cellOutput = new CellOutput(publish, this.client.publish);
  }

  /** Sends all output to `target` while `task` runs. */
  async drawOn(target: RedrawnOutput, task: () => Promise<void>): Promise<void> {
    const outer = this.redrawn;
    this.redrawn = target;
    try {
      await task();
    } finally {
      this.redrawn = outer;
      target.finish();
    }
  }

  warn(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.output.write('stderr', `${formatDiagnostic(diagnostic)}\n`);
  }

  display(bundle: MimeBundle): DisplayHandle {
    return this.output.display(bundle);
  }

  control(spec: ControlSpec, onChange: (value: ControlValue) => void): ControlHandle {
    return showControl(spec, onChange, this.output, this.client.widgets);
  }

  running(active: boolean): void {
    this.runs += active ? 1 : -1;
    this.interrupts.running(active);
  }

  betweenSteps(): void {
    this.interrupts.throwIfRequested();
    this.client.deliverControls?.();
  }
}

let installed: NotebookFrontEnd | undefined;

export function installFrontEnd(frontEnd: NotebookFrontEnd): void {
  installed = frontEnd;
  setFrontEnd(frontEnd);
}

export function notebook(): NotebookFrontEnd {
  if (!installed) throw new Error('this function works only in a notebook');
  return installed;
}
