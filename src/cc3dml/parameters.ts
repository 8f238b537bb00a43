import type { Place } from '../model/diagnostics.js';
import type { Findings } from '../model/findings.js';
import { unknownName } from '../model/names.js';
import { excerpt } from '../model/words.js';
import { descendants, type XmlElement } from './xml/element.js';

/** Values for a model's `{{name}}` placeholders. */
export type ParameterValues = Readonly<Record<string, string | number | boolean>>;

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;

/** The names of the placeholders in a text. */
export function placeholdersIn(text: string): string[] {
  return [...new Set([...text.matchAll(PLACEHOLDER)].map(([, name]) => name.trim()))];
}

/** A text with those of its placeholders filled that have a value. */
export function filled(text: string, parameters: ParameterValues): string {
  return text.replace(PLACEHOLDER, (placeholder, name: string) =>
    Object.hasOwn(parameters, name.trim()) ? String(parameters[name.trim()]) : placeholder,
  );
}

/**
 * Fills the placeholders in texts and attributes. The XML is already parsed, so no value can add markup. A parameter
 * with no placeholder is an error, unless there is a script that may read it.
 */
export function fillParameters(
  top: XmlElement,
  parameters: ParameterValues,
  findings: Findings,
  scripted = false,
): void {
  const used = new Set<string>();
  const fill = (text: string, place: Place): string => {
    if (!text.includes('{{')) return text;
    for (const name of placeholdersIn(text)) {
      used.add(name);
      if (!Object.hasOwn(parameters, name)) findings.error(place, missingValue(name));
    }
    return filled(text, parameters);
  };
  for (const element of descendants([top])) {
    element.text = fill(element.text, element.place);
    for (const attribute of element.attributes) attribute.value = fill(attribute.value, attribute.place);
  }
  if (scripted) return;
  for (const name of Object.keys(parameters).filter((name) => !used.has(name))) {
    const fault =
      used.size > 0
        ? unknownName('parameter', name, [...used])
        : `the model has no placeholder {{${excerpt(name)}}}; write one where the value belongs`;
    findings.error(top.place, fault);
  }
}

export function missingValue(name: string): string {
  if (/[\s*/+|()]|^$/.test(name)) return `{{${excerpt(name)}}} is not a plain name; write one name between the braces`;
  return `the parameter {{${name}}} has no value; give it with --set ${name}=VALUE, or with the option parameters`;
}
