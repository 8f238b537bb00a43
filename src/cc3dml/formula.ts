import { unknownName } from '../model/names.js';
import { excerpt } from '../model/words.js';
import type { Sourced } from './sourced.js';
import type { Tag } from './tag.js';
import type { Value } from './value.js';

/** A name in a formula, and not the exponent of a number. */
const NAMES = /(?<![\w.])[A-Za-z_]\w*/g;

/**
 * The `<Expression>` in a tag, or else the tag's own text. Each `<Variable>` and each alias of a `<BuiltinVariable>`
 * is written out, so that the formula is one in `variables` alone. A blank one is as good as none.
 */
export function readFormula(holder: Tag, variables: readonly string[]): Sourced<string> | undefined {
  const meanings = new Map<string, string>();
  const define = (name: Value, meaning: string): void => {
    const { text } = name;
    if (text.match(NAMES)?.[0] !== text) {
      name.error(`is "${excerpt(text)}", which is not a name; give letters, digits and _, with a letter first`);
    } else if (variables.includes(text) || meanings.has(text)) {
      name.error(`is "${excerpt(text)}", which the formula has already; give another name`);
    } else meanings.set(text, meaning);
  };
  for (const constant of holder.all('Variable')) {
    const { value } = constant.requiredAttribute('Value').number();
    // One that is no number has been reported, and must not spoil the formula too.
    define(constant.requiredAttribute('Name'), `(${value || 0})`);
  }
  for (const alias of holder.all('BuiltinVariable')) {
    const builtin = alias.requiredAttribute('builtinName');
    const isKnown = variables.includes(builtin.text);
    if (!isKnown) builtin.fail(unknownName('variable', builtin.text, variables));
    define(alias.requiredAttribute('Alias'), isKnown ? builtin.text : '0');
  }
  const renamed = holder.child('Formula');
  if (renamed)
    return void renamed.refuse(`<${holder.name}> takes its formula as <Expression>; rename <Formula> to that`);
  const { value } = holder.child('Expression') ?? holder;
  return value.text ? value.with(value.text.replace(NAMES, (name) => meanings.get(name) ?? name)) : undefined;
}
