import type { MimeBundle } from '../../plot/display.js';
import type { DisplayHandle } from '../../scripting/front-end.js';

export type StreamName = 'stdout' | 'stderr';

/** Sends a message of Jupyter's iopub channel. */
export type Publish = (type: string, content: object, metadata?: object) => void;

/** Where text and pictures go. */
export interface Output {
  write(name: StreamName, text: string): void;
  display(bundle: MimeBundle): DisplayHandle;
}
