import type { MimeBundle } from '../plot/display.js';
import type { StoredOutput } from './notebook.js';

type Content = Partial<{ name: string; text: string; data: MimeBundle; transient: { display_id: string } }>;

/** Turns a kernel's messages into outputs as a notebook stores them. */
export class OutputCollector {
  private readonly displays = new Map<string, { data: MimeBundle }>();
  private outputs: StoredOutput[] = [];

  /** The list that outputs go to from now on. */
  startCell(): StoredOutput[] {
    return (this.outputs = []);
  }

  add(type: string, { transient, ...content }: Content): void {
    const last = this.outputs.at(-1);
    if (type === 'update_display_data') {
      Object.assign(this.displays.get(transient!.display_id) ?? {}, content);
    } else if (type === 'stream' && last?.output_type === 'stream' && last.name === content.name) {
      last.text += content.text;
    } else {
      const output = { output_type: type, ...content } as StoredOutput;
      this.outputs.push(output);
      if (transient && 'data' in output) this.displays.set(transient.display_id, output);
    }
  }
}
