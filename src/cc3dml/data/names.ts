import { AXES, type Axis } from '../../lattice/geometry.js';

const IN_BRACKETS = /\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g;
const QUOTES = /["']/g;
/** What may stand beside an axis's letter and still name only that axis. */
const PLACE = 'pos|position|coords?|coordinates?|axis|index|idx|site|pixel|voxel|centroid|cent(?:er|re)';
const UNIT = 'in|[µμumnc]?m|microns?|px|pixels|voxels|sites';
const END = 'min|max|lo|low|lower|hi|high|upper|start|begin|end|stop|from|to';
const GLUED = new RegExp(`^(${PLACE}|${END}|i)?([xyz])(${PLACE}|${END}|i|s)?$`, 'i');
const FILLER = new RegExp(`^(${PLACE}|${UNIT})$`, 'i');
/** Names of two words, which must not be taken for two columns. */
const PAIRS = ['(?:cell|cluster) (?:id|type|label)', `[xyz] (?:${END})`, `(?:${END}) [xyz]`].map(
  (pair) => new RegExp(`\\b${pair}\\b`, 'gi'),
);

/** The words of a column's name, in lower case and without its unit in brackets: `xMin (µm)` has `x` and `min`. */
export function wordsOf(name: string): string[] {
  const words = name.replace(IN_BRACKETS, ' ').match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? [];
  return words.flatMap((word) => GLUED.exec(word)?.slice(1).filter(Boolean) ?? word).map((word) => word.toLowerCase());
}

/** The one axis that a column's name mentions. */
export function axisOf(name: string): Axis | undefined {
  const axes = wordsOf(name).filter(isAxis);
  return axes.length === 1 ? axes[0] : undefined;
}

/** The axes that any text mentions, in order, as in `zzyyxx`. */
export function mentionedAxes(text: string): string {
  const words = wordsOf(text.replace(/[()[\]{}]/g, ' ').replace(/\d\s*x\s*(?=\d)/gi, ' '));
  return words.filter((word) => /^([xyz]|(?!.*(.).*\2)[xyz]{3})$/.test(word)).join('');
}

/** The ways in which a line may be a list of columns' names, the plainest first. */
export function namings(text: string): string[][] {
  const afterLeadIn = text.replace(/^[^:=]*[:=]/, '');
  // As in `[z, y, x, c]` and `(z, y, x) c`, but not `c(x, y, z)`.
  const unwrapped = afterLeadIn.replace(/^\s*[([]([^\n]*?[xyz][^\n]*)[)\]](.*)$/i, '$1,$2');
  return [...new Set([text, afterLeadIn, unwrapped])].flatMap((line) => {
    const plain = line.replace(IN_BRACKETS, '');
    const spaced = [plain, ...PAIRS.slice(1).map((ends) => joinPairs(joinPairs(plain, PAIRS[0]), ends))];
    return [delimited(plain), ...spaced.map(spacedNames), ...spaced.map(spacedNames).map(withoutFillers)];
  });
}

function isAxis(word: string): word is Axis {
  return AXES.includes(word as Axis);
}

/** An unnamed first column is left out, as it is where spaces separate the names. */
function delimited(text: string): string[] {
  const names = text.match(/(?:"[^"]*"|[^,;\t|])+/g) ?? [];
  return names.map((name) => name.replace(QUOTES, '').trim()).filter(isName);
}

function spacedNames(text: string): string[] {
  return (text.match(/"[^"]*"|[^\s,;|]+/g) ?? []).map((name) => name.replace(QUOTES, '')).filter(isName);
}

function isName(text: string): boolean {
  return /[\p{L}\d]/u.test(text);
}

function withoutFillers(names: string[]): string[] {
  return names.filter((name) => !FILLER.test(name));
}

function joinPairs(text: string, pair: RegExp): string {
  return text.replace(pair, (words) => words.replace(' ', '_'));
}
