/** muParser's functions of one argument. */
export const UNARY_FUNCTIONS: ReadonlyMap<string, (value: number) => number> = new Map(
  Object.entries({
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    asin: Math.asin,
    acos: Math.acos,
    atan: Math.atan,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
    asinh: Math.asinh,
    acosh: Math.acosh,
    atanh: Math.atanh,
    exp: Math.exp,
    sqrt: Math.sqrt,
    abs: Math.abs,
    sign: (value: number) => (value < 0 ? -1 : value > 0 ? 1 : 0),
    rint: (value: number) => Math.floor(value + 0.5),
    ln: Math.log,
    log: Math.log,
    log2: Math.log2,
    log10: Math.log10,
  }),
);

/** muParser's functions of two arguments. The parser folds longer calls of `min` and `max` into these. */
export const BINARY_FUNCTIONS: ReadonlyMap<string, (first: number, second: number) => number> = new Map(
  Object.entries({
    atan2: Math.atan2,
    // As in C++, the first argument stays unless the second beats it, which NaN never does.
    min: (first: number, second: number) => (second < first ? second : first),
    max: (first: number, second: number) => (second > first ? second : first),
  }),
);

export const CONSTANTS: ReadonlyMap<string, number> = new Map(Object.entries({ _pi: Math.PI, _e: Math.E }));

/** The `^` operator. It follows C, where JavaScript gives NaN for a base of 1 or -1. */
export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

/** Random draws, uniform and normal. They are read as variables, and only an initial value has them. */
export const NOISE_NAMES: readonly string[] = ['rand()', 'randn()'];
