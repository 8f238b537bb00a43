import { unknownName } from '../../model/names.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import { escapeHtml } from '../../plot/text.js';
import { reworded, type FieldStability, type Verdict } from '../../stability/report.js';
import { figuresOf, notesOf, stabilityText, type AskFor } from '../../stability/text.js';

/** Mid-tones, which show on a light page and on a dark one. */
const COLOURS: Record<Verdict, string> = {
  monotone: '#2e9e5b',
  ringing: '#3b8bc4',
  marginal: '#e09a1b',
  unstable: '#d9453d',
};

/**
 * What the scheme of each field will do. It shows itself in a notebook, and prints as text.
 *
 * @example
 * ```ts
 * const { verdict, substeps } = sim.stability().of('FGF');
 * ```
 */
export class StabilityReport implements Displayable {
  /** The verdict on each field of each solver. */
  readonly fields: readonly FieldStability[];
  readonly #askFor: AskFor;

  /** @internal */
  constructor(fields: readonly FieldStability[], inOwnForm: (message: string) => string) {
    this.fields = fields.map((field) => reworded(field, inOwnForm));
    this.#askFor = (scheme) => inOwnForm(`\`timeScheme: '${scheme}'\``);
  }

  /** Whether every field is. */
  get stable(): boolean {
    return this.fields.every(({ stable }) => stable);
  }

  /** The findings for one field. */
  of(name: string): FieldStability {
    const found = this.fields.find((field) => field.name === name);
    if (found) return found;
    throw new RangeError(
      unknownName(
        'field',
        String(name),
        this.fields.map(({ name }) => name),
      ),
    );
  }

  toString(): string {
    return stabilityText(this.fields, this.#askFor) || 'The model has no field that a solver advances.';
  }

  [DISPLAY](): MimeBundle {
    const text = this.toString();
    return { 'text/html': this.fields.map((field) => card(field, this.#askFor)).join('') || text, 'text/plain': text };
  }
}

function withCode(text: string): string {
  return escapeHtml(text).replace(/`([^`]+)`/g, '<code>$1</code>');
}

function card(field: FieldStability, askFor: AskFor): string {
  const { name, solver, summary, verdict } = field;
  const labelled = ([label, text]: [string, string]): string =>
    `<span style="opacity:0.65">${escapeHtml(label)}</span> ${withCode(text)}`;
  const lines = [
    `<b>${escapeHtml(name)}</b> (${solver}) ${withCode(summary)}.`,
    figuresOf(field).map(labelled).join(' &emsp; '),
    ...notesOf(field, askFor).map(labelled),
  ];
  const style = `border-left:4px solid ${COLOURS[verdict]};padding:0 0.8em;margin:0.5em 0;max-width:60em`;
  const body = lines.map((line) => `<div style="margin:0.25em 0">${line}</div>`).join('');
  return `<div class="mathjax_ignore tex2jax_ignore" style="${style}">${body}</div>`;
}
