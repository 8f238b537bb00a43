import type { Code, Writer } from './writer.js';

type Form = (writer: Writer, ...operands: Code[]) => Code;

/**
 * Where a GPU's own function will not do. Its sine and cosine need only be right to 2⁻¹¹, and it may compute a
 * hyperbolic function through terms that overflow or cancel. What its `min`, `max` and `sign` make of NaN is not
 * laid down.
 */
const OWN_FORMS = new Map<string, Form>([
  ['sin', (writer, x) => sine(writer, x, 0)],
  ['cos', (writer, x) => sine(writer, x, 0.5)],
  ['tan', (writer, x) => `${sine(writer, x, 0)} / ${sine(writer, x, 0.5)}`],
  ['asin', (_, x) => `Math.atan2(${x}, Math.sqrt((1 - ${x}) * (1 + ${x})))`],
  ['acos', (_, x) => `Math.atan2(Math.sqrt((1 - ${x}) * (1 + ${x})), ${x})`],
  ['tanh', (_, x) => `Math.abs(${x}) > 10 ? Math.sign(${x}) : Math.tanh(${x})`],
  ['asinh', (_, x) => `Math.sign(${x}) * Math.asinh(Math.abs(${x}))`],
  ['atan2', (_, y, x) => `${y} === 0 && ${x} === 0 ? 0 : Math.atan2(${y}, ${x})`],
  ['min', (_, first, second) => `${second} < ${first} ? ${second} : ${first}`],
  ['max', (_, first, second) => `${second} > ${first} ? ${second} : ${first}`],
  ['sign', (_, x) => `${x} < 0 ? -1 : ${x} > 0 ? 1 : 0`],
  ['rint', (_, x) => `Math.floor(${x} + 0.5)`],
  ['ln', (_, x) => `Math.log(${x})`],
]);

/** A call of one of muParser's functions. The rest have their names in `Math`. */
export function called(writer: Writer, name: string, operands: readonly Code[]): Code {
  return OWN_FORMS.get(name)?.(writer, ...operands) ?? `Math.${name}(${operands.join(', ')})`;
}

export function wholePower(base: Code, exponent: number): Code {
  return Array<Code>(exponent).fill(base).join(' * ');
}

/** A GPU's `pow` is defined only for a base above 0. C's gives 1 for `1^NaN` and `NaN^0`. */
export function power(writer: Writer, base: Code, exponent: Code): Code {
  const ofZero = `${exponent} > 0 ? 0 : ${exponent} < 0 ? ${writer.number(Infinity)} : ${exponent}`;
  const magnitude = writer.value(`${base} === 0 ? (${ofZero}) : Math.pow(Math.abs(${base}), ${exponent})`);
  const isWhole = `${exponent} === Math.floor(${exponent})`;
  const sign = writer.value(`${isWhole} ? ${minusOneTo(exponent)} : ${writer.number(NaN)}`);
  const signed = writer.value(`${base} < 0 ? ${sign} * ${magnitude} : ${magnitude}`);
  return `${base} === 1 || ${exponent} === 0 ? 1 : ${signed}`;
}

function minusOneTo(whole: Code): Code {
  return `(1 - 2 * (${whole} - 2 * Math.floor(0.5 * ${whole})))`;
}

/** π in parts. The first two are so short that their products with a count of half turns are exact. */
const PI_PARTS = [201 / 2 ** 6, 2029 / 2 ** 21, Math.PI - 201 / 2 ** 6 - 2029 / 2 ** 21];

/** The last power in the sine's series, which is then right to 10⁻⁹ over a quarter turn. */
const SERIES_DEGREE = 13;

/** `sin(x + shift × π)`, from the series around the nearest zero. */
function sine(writer: Writer, x: Code, shift: number): Code {
  const zero = writer.value(`Math.floor(${x} * ${1 / Math.PI} + ${shift + 0.5})`);
  const angle = PI_PARTS.reduce((rest, part) => writer.value(`${rest} - (${zero} - ${shift}) * ${part}`), x);
  let series = '1';
  for (let degree = SERIES_DEGREE; degree > 1; degree -= 2) {
    series = writer.value(`1 - ${angle} * ${angle} * ${1 / (degree * (degree - 1))} * ${series}`);
  }
  return writer.value(`${minusOneTo(zero)} * ${angle} * ${series}`);
}
