import type { MimeBundle } from '../../plot/display.js';
import { PLOTLY_MIME } from '../../plot/figure/plotly.js';
import type { DisplayHandle } from '../../scripting/front-end.js';
import type { Output, Publish, StreamName } from './output.js';

/** The outputs under one cell. An update may come much later, and so belongs to whatever request is then in hand. */
export class CellOutput implements Output {
  /** What empties each output that gives way to the result, by its image. */
  private readonly yielding = new Map<unknown, () => void>();

  constructor(
    private readonly publish: Publish,
    private readonly publishUpdate: Publish,
  ) {}

  write(name: StreamName, text: string): void {
    this.publish('stream', { name, text });
  }

  display(first: MimeBundle): DisplayHandle {
    const transient = { display_id: crypto.randomUUID() };
    const replace = (data: MimeBundle): void =>
      this.publishUpdate('update_display_data', { data, metadata: {}, transient });
    this.publish('display_data', { data: first, metadata: {}, transient });

    let shown = first;
    return {
      update: (bundle) => {
        // Once JupyterLab's Plotly renderer has drawn it ignores new data. A still picture in between replaces it.
        if (PLOTLY_MIME in shown && PLOTLY_MIME in bundle)
          replace({ 'text/plain': '', 'image/png': bundle['image/png'] });
        replace(bundle);
        shown = bundle;
      },
      giveWayToResult: () => this.yielding.set(shown['image/png'], () => replace({ 'text/plain': '' })),
    };
  }

  /** Takes away a live picture that the cell's result would repeat. */
  makeWayFor(result: MimeBundle): void {
    this.yielding.get(result['image/png'])?.();
  }
}
