/** The functions that cells have beside the library's. Every export here is a name in every notebook. */
import { notebook } from './notebook-front-end.js';
import { toBundle } from './outputs/bundle.js';
import { RedrawnOutput } from './outputs/redrawn-output.js';
import { isWorthShowing, Shown } from './outputs/shown.js';
import { controlFor, type Parameter, type ValuesOf } from './widgets/parameters.js';

/** Shows a value under the cell, as if it were the last expression. */
export function display(value: unknown): Shown {
  return new Shown(notebook().display(toBundle(value)));
}

/** Shows Markdown, with `$…$` for mathematics. */
display.markdown = (text: string): Shown =>
  new Shown(notebook().display({ 'text/markdown': text, 'text/plain': text }));

/** Shows HTML. */
display.html = (html: string): Shown => new Shown(notebook().display({ 'text/html': html, 'text/plain': html }));

/** Asks for a line of text under the cell, and waits for it. */
export function input(prompt = '', options: { password?: boolean } = {}): string {
  return notebook().client.readLine(prompt, options.password ?? false);
}

/**
 * Shows a control for each parameter, and calls `draw` now and whenever one is changed. What `draw` prints, displays
 * or returns replaces what it showed before.
 *
 * @example
 * await interact({ D: { min: 0, max: 0.25, value: 0.1 }, walls: ['NoFlux', 'Periodic'] }, async ({ D, walls }) => …);
 */
export async function interact<const Given extends Record<string, Parameter>>(
  parameters: Given,
  draw: (values: ValuesOf<Given>) => unknown,
): Promise<void> {
  const frontEnd = notebook();
  const controls = Object.entries(parameters).map(([name, parameter]) => ({ name, ...controlFor(name, parameter) }));
  const values = new Map(controls.map(({ name, value }) => [name, value]));
  const output = new RedrawnOutput(frontEnd.output);

  const show = async (): Promise<void> => {
    const result = await draw(Object.fromEntries(values) as ValuesOf<Given>);
    if (isWorthShowing(result)) display(result);
  };
  const redraw = (): Promise<void> => frontEnd.drawOn(output, () => show().catch(frontEnd.report));

  for (const control of controls) {
    frontEnd.control(control, (value) => {
      values.set(control.name, value);
      frontEnd.redrawings.add(redraw);
    });
  }
  await frontEnd.drawOn(output, show);
}
