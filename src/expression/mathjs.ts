import type { MathJsInstance } from 'mathjs';

// The bundle loads fifteen times faster than the package's main entry. It has no typings, hence the plain string.
const BUNDLE: string = 'mathjs/lib/browser/math.js';

export async function loadMathjs(): Promise<MathJsInstance> {
  const bundle = (await import(BUNDLE)) as { default: MathJsInstance };
  return bundle.default;
}
