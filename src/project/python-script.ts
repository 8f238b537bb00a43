import { parseDecimal } from '../cc3dml/decimal.js';
import type { Value } from '../cc3dml/value.js';
import { descendants, type XmlElement } from '../cc3dml/xml/element.js';
import type { Findings } from '../model/findings.js';
import { excerpt } from '../model/words.js';
import type { Diagnostic } from '../model/diagnostics.js';

export const REPLACED =
  'the steppables given with --script or sim.register take its place, and to run it beside them give --python, or the option python: true';

/** The warning that a project's `<PythonScript>` is not run. */
export function leftOut({ origin, text }: Value, reason: string): Diagnostic {
  const message = `${origin.label} ${excerpt(text)} is not run, so whatever its steppables do is missing; ${reason}`;
  const { file, line, column } = origin.place;
  return { severity: 'warning', message, file, line, column };
}

/** Scripts work out the length of a run, and CompuCell3D drops its fraction. */
export function truncateSteps(top: XmlElement, findings: Findings): void {
  for (const steps of [...descendants([top])].filter(({ name }) => name === 'Steps')) {
    const value = parseDecimal(steps.text.trim());
    if (!(value > 0) || Number.isInteger(value)) continue;
    steps.text = String(Math.trunc(value));
    findings.warn(
      steps.place,
      `<Steps> is ${value}, which as in CompuCell3D is cut to ${steps.text}; give a whole number`,
    );
  }
}
