import { host } from '#host';
import { DISPLAY, isDisplayable, type MimeBundle } from '../../plot/display.js';
import { bundleOf } from '../../scripting/pictures/tables.js';

/** A value in the richest forms that it has, and always as text. */
export function toBundle(value: unknown): MimeBundle {
  const rich = isDisplayable(value) ? value[DISPLAY]() : bundleOf(value);
  return { ...rich, 'text/plain': rich?.['text/plain'] ?? host.inspect(value) };
}
