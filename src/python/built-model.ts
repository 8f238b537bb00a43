import type { XmlElement } from '../cc3dml/xml/element.js';
import type { Place } from '../model/diagnostics.js';
import type { Context } from '../scripting/context.js';
import { shown, type Frame } from './python-error.js';

/** An element as it travels to and from Python, with the line that made it or last changed it. */
type Packed = [name: string, attributes: [string, string][], text: string, origin: Frame, children: Packed[]];

export type Description = { readonly root: Packed } | { readonly path: string; readonly namedAt: Frame };

/** What a main script gives in place of the project's XML: a tree like that of a parsed file, or another file's path. */
export type BuiltModel = { readonly top: XmlElement } | { readonly path: string; readonly place: Place };

export function builtModelOf(description: Description): BuiltModel {
  if ('path' in description) return { path: description.path, place: placeOf(description.namedAt) };
  const root = unpacked(description.root);
  return { top: { ...root, name: '', attributes: [], text: '', children: [root] } };
}

/** The model's XML, for specs and for the steering of CompuCell3D 3. */
export class XmlRequests {
  constructor(private readonly context: Context) {}

  modelXml(): Packed {
    const { document } = this.context.engine.steering.xml;
    if (!document) throw new Error('this model was not read from XML, so it has no elements');
    const [first] = document.top.children;
    return packed(['Potts', 'Plugin', 'Steppable'].includes(first.name) ? document.top : first);
  }

  /** The names of its plugins and steppables, with those trackers that the model itself has no need of. */
  declaredModules(): string[] | undefined {
    const { document } = this.context.engine.steering.xml;
    const sections = document && [document.top, ...document.top.children].flatMap(({ children }) => children);
    return sections?.flatMap(({ attributes }) =>
      attributes.filter(({ name }) => name === 'Name' || name === 'Type').map(({ value }) => value),
    );
  }

  replaceSection(section: Packed): void {
    this.context.engine.steering.xml.replaceSection(unpacked(section));
  }
}

function unpacked([name, attributes, text, origin, children]: Packed): XmlElement {
  const place = placeOf(origin);
  return {
    name,
    place,
    attributes: attributes.map(([name, value]) => ({ name, value, place })),
    text,
    textPlace: place,
    children: children.map(unpacked),
  };
}

function packed({ name, attributes, text, place, children }: XmlElement): Packed {
  const origin: Frame = [place.file, place.line, place.column, ''];
  return [name, attributes.map(({ name, value }) => [name, value]), text.trim(), origin, children.map(packed)];
}

function placeOf([file, line, column]: Frame): Place {
  return { file: shown(file), line, column };
}
