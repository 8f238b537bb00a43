import type { Place } from '../model/diagnostics.js';
import type { Findings } from '../model/findings.js';
import { likelyName } from '../model/names.js';
import { excerpt } from '../model/words.js';
import type { XmlAttribute, XmlElement } from './xml/element.js';

interface Asker {
  readonly element: XmlElement;
  readonly name: string;
}

/** What was asked of one element. */
class Entry {
  readonly childNames = new Set<string>();
  readonly attributeNames = new Set<string>();
  usesText = false;
  usesAll = false;
}

/** Any element may carry an `id` for steering. Editors add the others. */
const ALWAYS_ALLOWED = /^(id$|xmlns|xsi:)/;

/** Records which parts of a document were read, and reports the rest with what was probably meant. */
export class Ledger {
  private readonly entries = new Map<XmlElement, Entry>();
  private readonly taken = new Set<XmlElement | XmlAttribute>();
  /** For each child name in lower case that was asked for anywhere, the parents in which it belongs. */
  private readonly homes = new Map<string, Set<string>>();

  constructor(readonly findings: Findings) {}

  takeChildren({ element, name: parent }: Asker, names: readonly string[]): [XmlElement, string][] {
    for (const name of names) {
      this.entryOf(element).childNames.add(name);
      const key = name.toLowerCase();
      if (parent) this.homes.set(key, (this.homes.get(key) ?? new Set<string>()).add(parent));
    }
    return this.take(element.children, names, (name) => `<${name}>`);
  }

  takeAttributes({ element }: Asker, names: readonly string[]): [XmlAttribute, string][] {
    for (const name of names) this.entryOf(element).attributeNames.add(name);
    return this.take(element.attributes, names, (name) => name);
  }

  useText(element: XmlElement): void {
    this.entryOf(element).usesText = true;
  }

  useWhole(element: XmlElement): void {
    this.entryOf(element).usesAll = true;
  }

  /** Warns of every element, attribute and text in the tree that no reader asked for. */
  reportLeftovers(element: XmlElement): void {
    const entry = this.entryOf(element);
    if (entry.usesAll) return;
    if (element.text.trim() && !entry.usesText) this.findings.warn(element.textPlace, strayTextMessage(element));
    for (const { name, place } of element.attributes.filter((attribute) => !this.taken.has(attribute))) {
      if (ALWAYS_ALLOWED.test(name)) continue;
      const likely = likelyName(name, [...entry.attributeNames]);
      const fix = likely ? `did you mean ${likely}?` : 'remove it';
      this.findings.warn(place, `the unknown attribute ${excerpt(name)} of <${element.name}> is ignored; ${fix}`);
    }
    for (const child of element.children) {
      if (this.taken.has(child)) this.reportLeftovers(child);
      else this.findings.warn(child.place, this.leftoverMessage(child, element));
    }
  }

  private leftoverMessage({ name }: XmlElement, parent: XmlElement): string {
    const where = within(parent);
    const homes = [...(this.homes.get(name.toLowerCase()) ?? [])].filter((home) => home !== parent.name);
    if (homes.length > 0) return `<${name}> is ignored ${where}; it belongs in <${homes.join('> or <')}>`;
    const { childNames, attributeNames } = this.entryOf(parent);
    if (attributeNames.has(name)) return `<${name}> is ignored ${where}; write it as the attribute ${name}="…"`;
    const likely = likelyName(name, [...childNames]);
    return `the unknown tag <${excerpt(name)}> ${where} is ignored; ${likely ? `did you mean <${likely}>?` : 'remove it'}`;
  }

  /** The parts that have one of the names in any letter case, each with that name. */
  private take<Part extends (XmlElement | XmlAttribute) & { place: Place }>(
    parts: readonly Part[],
    names: readonly string[],
    show: (name: string) => string,
  ): [Part, string][] {
    return parts.flatMap((part): [Part, string][] => {
      const name = names.find((name) => name.toLowerCase() === part.name.toLowerCase());
      if (name === undefined) return [];
      if (name !== part.name && !this.taken.has(part)) {
        const message = `${show(part.name)} is read as ${show(name)}, which is the only spelling that CompuCell3D sees`;
        this.findings.warn(part.place, `${message}; correct its letter case`);
      }
      this.taken.add(part);
      return [[part, name]];
    });
  }

  private entryOf(element: XmlElement): Entry {
    const entry = this.entries.get(element) ?? new Entry();
    this.entries.set(element, entry);
    return entry;
  }
}

function strayTextMessage(element: XmlElement): string {
  const [first, next] = element.text.trim().split('\n', 2);
  const others = next === undefined ? '' : ', as is more of it further down';
  return `the stray text "${excerpt(first.trim())}" ${within(element)} is ignored${others}; remove it`;
}

function within({ name }: XmlElement): string {
  return name ? `in <${name}>` : 'outside the model';
}
