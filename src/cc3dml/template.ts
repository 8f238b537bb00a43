import { placeholdersIn } from './parameters.js';
import { descendants, type XmlElement } from './xml/element.js';

/** The names of all the placeholders of a model. */
export function placeholdersOf(top: XmlElement): string[] {
  const texts = [...descendants([top])].flatMap(({ text, attributes }) => [
    text,
    ...attributes.map(({ value }) => value),
  ]);
  return [...new Set(texts.flatMap(placeholdersIn))];
}

/** The paths of a model's data files as they are written, placeholders and all. */
export function dataFilePaths(top: XmlElement): string[] {
  return textsOf(top, /^(ConcentrationFileName|PIFName)$/i);
}

/** The placeholder that stands for the model's seed, if one does. */
export function seedPlaceholder(top: XmlElement): string | undefined {
  return textsOf(top, /^RandomSeed$/i).flatMap(placeholdersIn)[0];
}

function textsOf(top: XmlElement, tag: RegExp): string[] {
  return [...descendants([top])].filter(({ name }) => tag.test(name)).map(({ text }) => text.trim());
}
