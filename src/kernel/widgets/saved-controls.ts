import { readNotebook } from '../../notebooks/notebook.js';
import { WIDGET_VIEW } from './models.js';

/** The ids of the controls in the saved copy of a notebook. */
export function savedControlIds(path: string | undefined): string[] {
  if (!path) return [];
  try {
    return readNotebook(path)
      .cells.flatMap(({ outputs = [] }) => outputs)
      .map((output) => ('data' in output ? (output.data[WIDGET_VIEW] as { model_id?: unknown })?.model_id : undefined))
      .filter((id) => typeof id === 'string');
  } catch {
    // A console has no file, and a notebook may have moved since the kernel started.
    return [];
  }
}
