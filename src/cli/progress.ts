import { Countdown } from '../scripting/pictures/countdown.js';
import type { Observer, RunSpan } from '../engine/observer.js';
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that shows how far a run has come. A short run never shows it. */
export class ProgressLine implements Observer {
  private countdown = new Countdown({ from: 0, to: 0 });
  private isShown = false;

  constructor(
    private readonly terminal: { write(text: string): unknown },
    private readonly noun = 'step',
  ) {}

  begin(span: RunSpan): void {
    this.countdown = new Countdown(span);
    this.isShown = false;
  }

  observe(mcs: number): void {
    const estimate = this.countdown.tick(mcs);
    if (!estimate) return;
    const { to, left } = estimate;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * mcs) / to)).padEnd(BAR_WIDTH, '.');
    // The cursor goes back to the start, so that a script's own output overwrites the line.
    this.terminal.write(`${CLEAR_LINE}[${bar}] ${this.noun} ${mcs} of ${to}, ${clock(left / 1000)} left\r`);
    this.isShown = true;
  }

  end(): void {
    if (this.isShown) this.terminal.write(CLEAR_LINE);
  }
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const two = (part: number): string => String(Math.floor(part)).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}:${two(whole % 60)}`;
}
