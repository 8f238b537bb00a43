import { parseDecimal } from '../cc3dml/decimal.js';
import type { Value } from '../cc3dml/value.js';
import { attributeOf, descendants, type XmlElement } from '../cc3dml/xml/element.js';
import type { Findings } from '../model/findings.js';
import { excerpt } from '../model/words.js';
import type { Diagnostic, Place } from '../model/diagnostics.js';

export const REPLACED =
  'the steppables given with --script or sim.register take its place, and to run it beside them give --python, or the option python: true';

/** The warning that a project's `<PythonScript>` is not run. */
export function leftOut({ origin, text }: Value, reason: string): Diagnostic {
  const message = `${origin.label} ${excerpt(text)} is not run, so whatever its steppables do is missing; ${reason}`;
  const { file, line, column } = origin.place;
  return { severity: 'warning', message, file, line, column };
}

const COUNTED_IN_SITES = new Set(['Center', 'Radius', 'BoxMin', 'BoxMax', 'Width', 'Gap']);

/** Scripts work out the length of a run and the layout of its cells, and CompuCell3D drops each fraction. */
export function dropFractions(top: XmlElement, findings: Findings): void {
  const cut = (label: string, text: string, place: Place): string => {
    const value = parseDecimal(text.trim());
    if (!(value > 0) || Number.isInteger(value)) return text;
    const whole = String(Math.trunc(value));
    findings.warn(place, `${label} is ${value}, which as in CompuCell3D is cut to ${whole}; give a whole number`);
    return whole;
  };
  const all = [...descendants([top])];
  const initializers = all.filter((one) => /^(Blob|Uniform)Initializer$/.test(attributeOf(one, 'Type')?.value ?? ''));
  const counts = [
    ...all.filter(({ name }) => name === 'Steps' || name === 'Dimensions'),
    ...[...descendants(initializers)].filter(({ name }) => COUNTED_IN_SITES.has(name)),
  ];
  for (const element of counts) {
    element.text = cut(`<${element.name}>`, element.text, element.place);
    for (const one of element.attributes.filter(({ name }) => /^[xyz]$/.test(name)))
      one.value = cut(`${one.name} in <${element.name}>`, one.value, one.place);
  }
}
