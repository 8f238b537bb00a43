import { pathToFileURL } from 'node:url';
import { compile, formatProblems, formatWarnings, type CompileOptions } from '../../../compiler/compile.js';
import { parse, ts } from '../../../compiler/typescript.js';
import { readText } from '../../files/text.js';

/** Gives a user's file as an ES module, or nothing if it may be CommonJS. */
export type CompileScript = (path: string, url: string) => string | undefined;

/** `instrumentation` is a module that exports the compiler's `transformers`. */
export async function scriptCompiler(instrumentation: string | undefined): Promise<CompileScript> {
  const { transformers } = (instrumentation ? await import(instrumentation) : {}) as Partial<CompileOptions>;
  return (path, url) => {
    const file = parse(readText(path));
    if (path.endsWith('.js') && !ts.isExternalModule(file)) return undefined;
    const { code, problems } = compile(file, { url: pathToFileURL(path).href, transformers });
    if (problems.length === 0) return code + warningImport(formatWarnings(file, path), url);
    const message = formatProblems(problems, file, path);
    throw Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
  };
}

/** A thread's output reaches no notebook cell, so the script prints its warnings. An import runs first and moves no line. */
function warningImport(warnings: string, url: string): string {
  if (!warnings) return '';
  const source = `console.warn(${JSON.stringify(warnings)}); // ${url}`;
  return `\nimport "data:text/javascript,${encodeURIComponent(source)}";`;
}
