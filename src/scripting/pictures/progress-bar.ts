import { counted } from '../../model/words.js';
import type { MimeBundle } from '../../plot/display.js';
import { Countdown } from './countdown.js';
import type { DisplayHandle } from '../front-end.js';
import type { Observer, RunSpan } from '../../engine/observer.js';

/** A bar in a notebook that shows how far a run has come, and how long it has to go. */
export class ProgressBar implements Observer {
  private countdown = new Countdown({ from: 0, to: 0 });
  private output: DisplayHandle | undefined;

  constructor(
    private readonly display: (bundle: MimeBundle) => DisplayHandle,
    private readonly noun = 'step',
  ) {}

  begin(span: RunSpan): void {
    this.countdown = new Countdown(span);
    this.output = this.display(this.bar(span.from, `${this.noun} ${span.from} of ${span.to}`));
  }

  observe(mcs: number): void {
    const estimate = this.countdown.tick(mcs);
    if (!estimate) return;
    const { to, left } = estimate;
    this.output?.update(this.bar(mcs, `${this.noun} ${mcs} of ${to}, ${duration(left)} left`));
  }

  end(mcs: number): void {
    const { from, to } = this.countdown.span;
    const done = `${counted(mcs - from, this.noun)} in ${duration(this.countdown.elapsed)}`;
    this.output?.update(this.bar(mcs, mcs < to ? `stopped at ${this.noun} ${mcs} of ${to}, after ${done}` : done));
  }

  private bar(mcs: number, text: string): MimeBundle {
    const { from, to } = this.countdown.span;
    const bar = `<progress value="${mcs - from}" max="${Math.max(to - from, 1)}" style="width:260px"></progress>`;
    return { 'text/html': `<div>${bar} ${text}</div>`, 'text/plain': text };
  }
}

function duration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 10) return `${(milliseconds / 1000).toFixed(milliseconds < 1000 ? 2 : 1)} s`;
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
