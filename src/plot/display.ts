/** One output in every form that a front end might show, keyed by MIME type. */
export type MimeBundle = Record<string, unknown>;

/** The method by which a value shows itself in a notebook. Other JavaScript kernels look for the same symbol. */
export const DISPLAY: unique symbol = Symbol.for('Jupyter.display');

export interface Displayable {
  [DISPLAY](): MimeBundle;
}

export function isDisplayable(value: unknown): value is Displayable {
  return typeof value === 'object' && value !== null && DISPLAY in value;
}
