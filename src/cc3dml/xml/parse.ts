import { XMLParser } from '#xml-parser';
import type { Findings } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import { excerpt, formatBytes, formatCount } from '../../model/words.js';
import { normalizeText, type SourceText } from '../source-text.js';
import type { XmlElement } from './element.js';
import { mendXml, type MendedXml } from './mend.js';
import { Scanner } from './scanner.js';

/** A node as fast-xml-parser gives it for mended XML: an element or a text. */
interface ParsedNode {
  readonly e?: ParsedNode[];
  readonly ':@'?: Record<string, string>;
  readonly '#text'?: string;
}

/**
 * Reads XML into a nameless element whose children are the document's top-level elements. Slips go into `findings`;
 * a document whose structure is unclear throws a `ModelError`.
 */
export function parseXml({ file, text }: SourceText, findings: Findings): XmlElement {
  const tooLong = text.length > LIMITS.modelFileBytes;
  const scanner = new Scanner({ file, text: tooLong ? '' : normalizeText(text) }, findings);
  if (tooLong)
    scanner.fail(0, `the text is longer than the limit of ${formatBytes(LIMITS.modelFileBytes)}; shorten it`);
  const mended = mendXml(scanner);
  if (mended.tags.length === 1) {
    const what = scanner.text.trim() ? 'there is no XML element here' : 'the model is empty';
    scanner.fail(0, `${what}; a model is XML that starts with <CompuCell3D>, and a project with <Simulation>`);
  }

  let next = 0;
  const build = ({ e: nodes = [], ':@': values = {} }: ParsedNode): XmlElement => {
    const { name, offset, attributes, textOffset = offset } = mended.tags[next++];
    return {
      name,
      place: scanner.placeAt(offset),
      attributes: attributes.map(({ name, offset }, i) => ({
        name,
        place: scanner.placeAt(offset),
        value: values[`a${i}`],
      })),
      text: nodes.map((node) => node['#text'] ?? '').join(''),
      textPlace: scanner.placeAt(textOffset),
      children: nodes.filter((node) => node.e).map(build),
    };
  };
  return build(parseMended(mended, scanner));
}

function parseMended({ text, entities }: MendedXml, scanner: Scanner): ParsedNode {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
    processEntities: { enabled: true, maxExpandedLength: LIMITS.entityExpansion },
  });
  try {
    return (parser.parse(entities ? `<!DOCTYPE e [${entities}]>${text}` : text) as ParsedNode[])[0];
  } catch (error) {
    const limit = `entities must be internal and add at most ${formatCount(LIMITS.entityExpansion)} characters`;
    const cause = excerpt((error as Error).message);
    scanner.fail(Math.max(0, scanner.text.search(/<!DOCTYPE/i)), `${limit} (${cause}); write their values in place`);
  }
}
