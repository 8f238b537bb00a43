import { entryFor } from '../model/cell-types.js';
import { unknownName } from '../model/diagnostics.js';
import type { ModuleReader } from './assembly.js';
import type { Tag } from './tag.js';

/** The plugins or the steppables that a model can name. */
export interface Catalogue {
  readonly kind: string;
  readonly readers: Readonly<Record<string, ModuleReader>>;
  readonly olderNames?: Readonly<Record<string, string>>;
  /** For each of CompuCell3D's modules that ficklab lacks, what to use instead. */
  readonly substitutes: Readonly<Record<string, string>>;
}

/** The tags by the present-day name in their attribute. Those that are unknown, lacking or repeated are errors. */
export function identifyModules(tags: readonly Tag[], attribute: string, catalogue: Catalogue): Map<string, Tag> {
  const { kind, readers, olderNames = {}, substitutes } = catalogue;
  const modules = new Map<string, Tag>();
  for (const tag of tags) {
    const written = tag.requiredAttribute(attribute).name().value;
    const name = entryFor(olderNames, written) ?? written;
    const substitute = entryFor(substitutes, name);
    const earlier = modules.get(name)?.element.place.line;
    if (substitute) {
      tag.refuse(
        `ficklab does not have the ${kind} ${name}, and the model would differ without it; use ${substitute} instead`,
      );
    } else if (!entryFor(readers, name)) {
      tag.refuse(unknownName(kind, name, [...Object.keys(readers), ...Object.keys(olderNames)]));
    } else if (earlier) {
      tag.refuse(`${name} is given twice, here and on line ${earlier}; merge the two into one <${tag.name}>`);
    } else {
      modules.set(name, tag);
    }
  }
  return modules;
}
