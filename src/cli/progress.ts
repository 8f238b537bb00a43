import type { Observer, RunSpan } from '../simulation/observer.js';

const REDRAW_MILLISECONDS = 200;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that shows how far a run has come. A short run never shows it. */
export class ProgressLine implements Observer {
  private span: RunSpan = { from: 0, to: 0 };
  private began = 0;
  private drawn = 0;

  constructor(
    private readonly terminal: { write(text: string): unknown },
    private readonly noun = 'step',
  ) {}

  begin(span: RunSpan): void {
    this.span = span;
    this.began = this.drawn = performance.now();
  }

  observe(mcs: number): void {
    const now = performance.now();
    if (now - this.drawn < REDRAW_MILLISECONDS) return;
    this.drawn = now;
    const to = Math.max(mcs, this.span.to);
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * mcs) / to)).padEnd(BAR_WIDTH, '.');
    const left = (((now - this.began) / 1000) * (to - mcs)) / (mcs - this.span.from);
    // The cursor goes back to the start, so that a script's own output overwrites the line.
    this.terminal.write(`${CLEAR_LINE}[${bar}] ${this.noun} ${mcs} of ${to}, ${clock(left)} left\r`);
  }

  end(): void {
    if (this.drawn > this.began) this.terminal.write(CLEAR_LINE);
  }
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const two = (part: number): string => String(Math.floor(part)).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}:${two(whole % 60)}`;
}
