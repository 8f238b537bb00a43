import { LIMITS } from '../../model/limits.js';
import { excerpt } from '../../model/words.js';
import type { Scanner } from './scanner.js';

export interface StartTag {
  readonly name: string;
  readonly offset: number;
  readonly attributes: readonly { readonly name: string; readonly offset: number }[];
  readonly selfClosing: boolean;
  /** Where its first text that is not blank begins. */
  textOffset?: number;
}

export const NAME = /[\p{L}_][\p{L}\d_.:-]*/uy;
const SPACE = /\s*/y;
const EQUALS = /\s*=\s*/y;
const TAG_END = /\/?>/y;
const STRAIGHT_VALUE = /"([^"]*)"|'([^']*)'/y;
/** Word processors curl one quote or both. What follows tells a closing quote from one inside the value. */
const CURLY_VALUE = /(?:["“”„]([^"“”„\n]*)["“”]|['‘’‚]([^'‘’‚\n]*)['‘’])(?=\s*\/?>|\s+[\w:.-]+\s*=)/y;

/**
 * Checks the start tag at the cursor, and puts it into the mended copy in a plain form. There, elements and attributes
 * have neutral names, since the parser refuses or renames those that an object has, such as `constructor`.
 */
export function scanStartTag(scanner: Scanner): StartTag {
  const offset = scanner.offset++;
  const name = scanner.take(NAME)?.[0];
  if (!name)
    scanner.fail(offset, 'this "<" starts no tag; remove it or the space after it, or write &lt; for the sign');
  const attributes = new Map<string, { name: string; offset: number }>();
  let plain = '<e';
  for (;;) {
    scanner.take(SPACE);
    const end = scanner.take(TAG_END)?.[0];
    if (end) {
      scanner.replaceFrom(offset, plain + end);
      return { name, offset, attributes: [...attributes.values()], selfClosing: end === '/>' };
    }
    const attribute = { offset: scanner.offset, name: scanAttributeName(scanner, name, offset) };
    if (attributes.has(attribute.name)) {
      scanner.fail(attribute.offset, `<${name}> has the attribute ${attribute.name} twice; remove one`);
    }
    if (attributes.size === LIMITS.xmlAttributes) {
      scanner.fail(offset, `<${name}> has more attributes than the limit of ${LIMITS.xmlAttributes}; remove some`);
    }
    plain += ` a${attributes.size}="${scanValue(scanner, attribute.name).replaceAll('"', '&quot;')}"`;
    attributes.set(attribute.name, attribute);
  }
}

function scanAttributeName(scanner: Scanner, tag: string, tagOffset: number): string {
  const start = scanner.offset;
  const stray = scanner.take(/<([\w.:-]+)\s*=/y);
  if (stray) scanner.fail(start, `a stray "<" stands before the attribute ${stray[1]} of <${tag}>; remove the "<"`);
  if (scanner.atEnd || scanner.sees('<')) scanner.fail(tagOffset, `the tag <${tag} is not ended; add its ">"`);
  const name = scanner.take(NAME)?.[0];
  if (!name)
    scanner.fail(start, `"${scanner.upcoming}" cannot stand in the tag <${tag}>; write name="value", then ">"`);
  if (!scanner.take(EQUALS)) scanner.fail(start, `the attribute ${name} of <${tag}> has no value; write ${name}="…"`);
  return name;
}

function scanValue(scanner: Scanner, name: string): string {
  const start = scanner.offset;
  const match = scanner.take(CURLY_VALUE) ?? scanner.take(STRAIGHT_VALUE);
  if (!match || (match[0].includes('\n') && /[<>]/.test(match[0])) || /\s\w+=["']$/.test(match[0])) {
    scanner.fail(start, `the value of ${name} lacks a quote; write ${name}="…" with one at each end`);
  }
  const value = match[1] ?? match[2];
  if (/^[^"']|[^"']$/.test(match[0])) {
    scanner.warn(
      start,
      `curly quotes are read as straight ones, which CompuCell3D needs; write ${name}="${excerpt(value)}"`,
    );
  }
  return value;
}
