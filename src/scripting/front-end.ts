import type { RunControl } from '../engine/run.js';
import { formatDiagnostic, type Diagnostic } from '../model/diagnostics.js';
import { audience } from '../plot/audience.js';
import type { MimeBundle } from '../plot/display.js';
import { ProgressBar } from './pictures/progress-bar.js';

/** An output that can be redrawn in place. */
export interface DisplayHandle {
  update(bundle: MimeBundle): void;
  /** Lets the output be emptied if the cell's result turns out to be the same picture. */
  giveWayToResult?(): void;
}

/** What a slider, a menu, a checkbox or a box holds. */
export type ControlValue = number | string | boolean;

/** A value that the user can change by hand: a menu if it has options, else a slider if it has limits, else a box. */
export interface ControlSpec {
  readonly label: string;
  readonly value: ControlValue;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** A slider of equal ratios, whose `step` is in powers of ten. */
  readonly log?: boolean;
  readonly options?: readonly ControlValue[];
}

export interface ControlHandle {
  /** Shows a value that a script has set. */
  update(value: ControlValue): void;
}

/** Where a simulation's warnings and pictures go: a notebook, a terminal, or a program's console. */
export interface FrontEnd extends RunControl {
  warn(diagnostics: readonly Diagnostic[]): void;
  /** Takes what Python prints, in place of the process's own streams. */
  print?(stream: 'stdout' | 'stderr', text: Uint8Array): void;
  /** Absent where pictures cannot be shown. */
  display?(bundle: MimeBundle): DisplayHandle;
  /** A bar for long work, where there is no `display` to show one. */
  progress?(noun: string): Pick<ProgressBar, 'begin' | 'observe' | 'end'>;
  /** Shows a control, and calls `onChange` between steps or runs. Absent where there is no one to move it. */
  control?(spec: ControlSpec, onChange: (value: ControlValue) => void): ControlHandle;
}

let current: FrontEnd = {
  warn: (diagnostics) => diagnostics.forEach((diagnostic) => console.warn(formatDiagnostic(diagnostic))),
};

audience.warn = (file, message) => current.warn([{ severity: 'warning', file, message }]);
audience.begin = (count, noun) => {
  const front = current;
  const bar = front.display ? new ProgressBar(front.display.bind(front), noun) : front.progress?.(noun);
  bar?.begin({ from: 0, to: count });
  front.running?.(true);
  return {
    async advance(done) {
      bar?.observe(done);
      await new Promise((resolve) => setTimeout(resolve));
      front.betweenSteps?.();
    },
    end(done) {
      front.running?.(false);
      bar?.end(done);
    },
  };
};

export function frontEnd(): FrontEnd {
  return current;
}

/** Installs a front end for the whole process, and returns the one that it replaces. */
export function setFrontEnd(next: FrontEnd): FrontEnd {
  const previous = current;
  current = next;
  return previous;
}
