import { LIMITS } from '../../model/limits.js';
import { formatCount } from '../../model/words.js';
import type { Scanner } from './scanner.js';
import { NAME, scanStartTag, type StartTag } from './start-tag.js';

/** The elements that hold a formula, in which a raw `<` can only be a comparison. */
const FORMULA_TAG = /^(AdditionalTerm|InitialConcentrationExpression|Formula|Expression)$/i;
const TEXT = /[^<]+/y;
const FORMULA_TEXT = /(?:[^<]|<(?![/!])){1,4096}/y;
const RAW_SIGN = /<|&(?=&|\s)/;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[([^\]]*)\]\s*)?>/iy;

export interface MendedXml {
  /** Well-formed XML with one root around the document's own elements, without comments or declarations. */
  readonly text: string;
  /** The start tags in document order, the added root's first. */
  readonly tags: readonly StartTag[];
  /** The declarations of the document's own entities. */
  readonly entities: string;
}

/**
 * Checks that a document is well-formed, which fast-xml-parser leaves to its caller, and mends the slips whose meaning
 * is plain: curly quotes, raw signs in formulas and closing tags in another letter case.
 */
export function mendXml(scanner: Scanner): MendedXml {
  const root: StartTag = { name: '', offset: 0, attributes: [], selfClosing: false };
  const tags = [root];
  const open = [root];
  let entities = '';
  while (!scanner.atEnd) {
    const start = scanner.offset;
    const parent = open[open.length - 1];
    if (scanText(scanner, parent)) continue;
    if (scanner.sees('</')) {
      scanEndTag(scanner, open);
    } else if (scanner.sees('<!') || scanner.sees('<?')) {
      entities += scanAside(scanner);
      scanner.replaceFrom(start, '');
    } else {
      const tag = scanStartTag(scanner);
      tags.push(tag);
      if (!tag.selfClosing) open.push(tag);
      checkLimits(scanner, tag, open.length - 1, tags.length - 1);
    }
  }
  const { name, offset } = open[open.length - 1];
  if (open.length > 1) scanner.fail(offset, `<${name}> is never closed; add </${name}>`);
  return { text: `<e>${scanner.mended}</e>`, tags, entities };
}

function checkLimits(scanner: Scanner, { offset }: StartTag, depth: number, count: number): void {
  if (depth > LIMITS.xmlNesting) {
    scanner.fail(offset, `elements are nested deeper than the limit of ${LIMITS.xmlNesting}; close the outer ones`);
  }
  if (count > LIMITS.xmlElements) {
    const limit = formatCount(LIMITS.xmlElements);
    scanner.fail(offset, `there are more elements than the limit of ${limit}; move cells and values into data files`);
  }
}

/** Moves past text or a CDATA section, if one is here. */
function scanText(scanner: Scanner, parent: StartTag): boolean {
  const start = scanner.offset;
  if (scanner.sees('<![CDATA[')) {
    scanner.skipPast(']]>', 'CDATA section');
    parent.textOffset ??= start;
    return true;
  }
  const isFormula = FORMULA_TAG.test(parent.name);
  const text = scanner.take(isFormula ? FORMULA_TEXT : TEXT)?.[0];
  if (text === undefined) return false;
  const firstWord = text.search(/\S/);
  if (firstWord >= 0) parent.textOffset ??= start + firstWord;
  const sign = isFormula ? text.search(RAW_SIGN) : -1;
  if (sign >= 0) {
    scanner.warn(
      start + sign,
      `the raw "${text[sign]}" is read as part of the formula, but is not well-formed XML and CompuCell3D refuses it; ` +
        'put the formula inside <![CDATA[ ]]>',
    );
    scanner.replaceFrom(start, text.replaceAll('<', '&lt;'));
  }
  return true;
}

/** Moves past a comment or a declaration, and returns the entities that it declares. */
function scanAside(scanner: Scanner): string {
  if (scanner.sees('<!--')) scanner.skipPast('-->', 'comment');
  else if (scanner.sees('<?')) scanner.skipPast('?>', 'declaration');
  else {
    const start = scanner.offset;
    const doctype = scanner.take(DOCTYPE);
    if (!doctype) scanner.fail(scanner.offset, `"${scanner.upcoming}" is not XML; write a comment as <!-- … -->`);
    if (/[&%][\w.-]+;/.test(doctype[1] ?? '')) {
      scanner.fail(start, 'an entity refers to another, and such expansion has no limit; write their values in place');
    }
    return doctype[1] ?? '';
  }
  return '';
}

function scanEndTag(scanner: Scanner, open: StartTag[]): void {
  const start = scanner.offset;
  scanner.offset += 2;
  const name = scanner.take(NAME)?.[0];
  if (!name || !scanner.take(/\s*>/y)) scanner.fail(start, 'this closing tag is damaged; write it as </Name>');
  if (open.length === 1) scanner.fail(start, `</${name}> closes nothing; remove it, or add <${name}>`);

  const [opened] = open.splice(-1);
  const line = scanner.placeAt(opened.offset).line;
  scanner.replaceFrom(start, '</e>');
  if (name === opened.name) return;
  const mismatch = `the closing tag </${name}> does not match <${opened.name}> on line ${line}`;
  if (name.toLowerCase() === opened.name.toLowerCase()) {
    scanner.warn(start, `${mismatch} in letter case, which CompuCell3D refuses; write </${opened.name}>`);
  } else if (open.some((outer) => outer.name === name)) {
    scanner.fail(start, `${mismatch}, which is still open; add </${opened.name}> before it, or end that tag with "/>"`);
  } else {
    // A misspelt closing tag leaves the structure clear, but one whose start tag is lost would close every parent wrongly.
    const report = opened.textOffset === undefined ? 'fail' : 'error';
    scanner[report](start, `${mismatch}; write </${opened.name}>`);
  }
}
