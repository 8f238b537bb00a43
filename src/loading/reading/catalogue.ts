import { entryFor } from '../../model/cell-types.js';
import { likelyName, unknownName } from '../../model/names.js';
import type { ModuleReader } from './assembly.js';
import type { Tag } from '../../cc3dml/tag.js';
import { attributeOf, type XmlElement } from '../../cc3dml/xml/element.js';

/** The plugins or the steppables that a model can name. */
export interface Catalogue {
  readonly kind: string;
  readonly readers: Readonly<Record<string, ModuleReader>>;
  readonly olderNames?: Readonly<Record<string, string>>;
  /** For each of CompuCell3D's modules that ficklab lacks, what to use instead. */
  readonly substitutes: Readonly<Record<string, string>>;
}

/**
 * The tags by the present-day name in their attribute. Those that are unknown, lacking or repeated are errors. A
 * misspelt one is kept under its likely name, so that its own errors come up, and no false ones elsewhere.
 */
export function identifyModules(tags: readonly Tag[], attribute: string, catalogue: Catalogue): Map<string, Tag> {
  const modules = new Map<string, Tag>();
  for (const tag of tags) {
    const name = identify(tag, attribute, catalogue);
    const earlier = name ? modules.get(name)?.element : undefined;
    const twice = `${name} is given twice, here and on line ${earlier?.place.line}`;
    if (!name) tag.accept();
    else if (!earlier) modules.set(name, tag);
    else if (isEmptyRepeat(tag.element, earlier, attribute)) tag.passOver(`${twice}; remove this empty one`);
    else tag.refuse(`${twice}; merge the two into one <${tag.name}>`);
  }
  return modules;
}

/** CompuCell3D passes over a repeat. Under another of the module's names, though, both would act. */
function isEmptyRepeat(element: XmlElement, earlier: XmlElement, attribute: string): boolean {
  const [name, earlierName] = [element, earlier].map((one) => attributeOf(one, attribute)?.value);
  return element.children.length === 0 && name === earlierName;
}

function identify(tag: Tag, attribute: string, catalogue: Catalogue): string | undefined {
  const { kind, readers, olderNames = {}, substitutes } = catalogue;
  const known = [...Object.keys(readers), ...Object.keys(olderNames)];
  const written = tag.requiredAttribute(attribute);
  const { value: name } = written.name();
  const substitute = entryFor(substitutes, name);
  if (substitute) return void written.fail(`ficklab does not have ${name}; use ${substitute} instead`);
  if (!known.includes(name)) written.fail(unknownName(kind, name, known));
  const meant = known.includes(name) ? name : likelyName(name, known);
  return meant && (entryFor(olderNames, meant) ?? meant);
}
