import type { MimeBundle } from '../../plot/display.js';
import type { DisplayHandle } from '../../scripting/front-end.js';
import type { Output, StreamName } from './output.js';

const BLANK: MimeBundle = { 'text/plain': '' };

/**
 * Outputs that are drawn again and again in the same places, as under a slider. They are a cell's ordinary outputs
 * rather than a widget's, so a saved notebook keeps them, and an old picture stays until the new one is ready.
 */
export class RedrawnOutput implements Output {
  private readonly slots: DisplayHandle[] = [];
  private used = 0;
  private pending: { name: StreamName; text: string } | undefined;

  constructor(private readonly cell: Output) {}

  write(name: StreamName, text: string): void {
    if (this.pending?.name !== name) this.flush();
    this.pending = { name, text: (this.pending?.text ?? '') + text };
  }

  display(bundle: MimeBundle): DisplayHandle {
    this.flush();
    return this.fillSlot(bundle);
  }

  /** Ends one drawing, and blanks what is left of a longer one. */
  finish(): void {
    this.flush();
    for (const slot of this.slots.slice(this.used)) slot.update(BLANK);
    this.used = 0;
  }

  private flush(): void {
    if (!this.pending) return;
    const { name, text } = this.pending;
    this.pending = undefined;
    this.fillSlot({ 'text/plain': text, ...(name === 'stderr' && { 'application/vnd.jupyter.stderr': text }) });
  }

  private fillSlot(bundle: MimeBundle): DisplayHandle {
    if (this.used < this.slots.length) this.slots[this.used].update(bundle);
    else this.slots.push(this.cell.display(bundle));
    return this.slots[this.used++];
  }
}
