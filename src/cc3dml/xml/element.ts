import type { Place } from '../../model/diagnostics.js';

/** An element of an XML document, as plain data. Steering edits `text` and the attributes' values. */
export interface XmlElement {
  readonly name: string;
  readonly place: Place;
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** All the text directly inside, CDATA included, untrimmed. */
  text: string;
  /** Where the first text that is not blank begins. */
  readonly textPlace: Place;
}

export interface XmlAttribute {
  readonly name: string;
  readonly place: Place;
  value: string;
}

/** Every element of the trees, in document order. */
export function* descendants(elements: readonly XmlElement[]): Generator<XmlElement> {
  for (const element of elements) {
    yield element;
    yield* descendants(element.children);
  }
}

export function attributeOf({ attributes }: XmlElement, name: string): XmlAttribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}
