import type { Converter } from 'tslab/dist/converter.js';

interface Part {
  readonly text: string;
  readonly kind: string;
}

export function textOf(parts: readonly { text: string }[] = []): string {
  return parts.map(({ text }) => text).join('');
}

/**
 * Each option of a function, with its type and doc comment. `callee` is the code up to the end of the function's name.
 * The converter lends no type checker, so it is asked what could be typed into a call, and what each of those means.
 */
export function optionHelp(
  converter: Converter,
  declarations: string,
  callee: string,
  signature: readonly Part[],
): string {
  const place = parametersOf(signature).findIndex((name) => /^(options|spec)$/.test(name));
  if (place < 0) return '';
  const opening = `${callee}(${'null!, '.repeat(place)}{ `;
  const entries = converter.complete(declarations, `${opening} })`, opening.length).original?.entries ?? [];
  const members = entries
    .filter(({ kind }) => ['property', 'method'].includes(kind))
    .map(({ name }) => `${name}: null!, `);
  const call = `${opening}${members.join('')}})`;
  const lines = members.map((_, i) => {
    const info = converter.inspect(declarations, call, opening.length + members.slice(0, i).join('').length);
    const declared = textOf(info?.displayParts)
      .replace(/^\(\w+\) (.*?\.(?=\w+\??[:(]))??(?=\w+\??[:(])/, '')
      .replace(/ \| undefined$/, '');
    const meaning = textOf(info?.documentation);
    return `  ${declared.replace(/\s+/g, ' ')}${meaning && `\n      ${meaning.replace(/\s+/g, ' ')}`}`;
  });
  return lines.length > 0 ? ['Options:', ...lines].join('\n') : '';
}

/** The names in the outermost brackets, without those of a callback's own parameters. */
function parametersOf(signature: readonly Part[]): string[] {
  let depth = 0;
  return signature.flatMap(({ text, kind }) => {
    if (kind === 'punctuation') depth += Number(text === '(') - Number(text === ')');
    return kind === 'parameterName' && depth === 1 ? [text] : [];
  });
}
