import type { DisplayHandle } from '../../scripting/front-end.js';
import { toBundle } from './bundle.js';

/** An output of `display`. */
export class Shown {
  readonly #handle: DisplayHandle;

  /** @internal */
  constructor(handle: DisplayHandle) {
    this.#handle = handle;
  }

  /** Shows another value in its place. */
  update(value: unknown): void {
    this.#handle.update(toBundle(value));
  }
}

/** Whether the value of a cell is worth an output. */
export function isWorthShowing(value: unknown): boolean {
  return value !== undefined && !(value instanceof Shown);
}
