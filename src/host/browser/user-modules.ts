import { compile, formatProblems, formatWarnings, type CompileOptions } from '../../compiler/compile.js';
import { parse, ts } from '../../compiler/typescript.js';
import { isFile, withExtension } from '../files/find-file.js';
import { readText } from '../files/text.js';
import { whyNotInBrowser } from './elsewhere.js';
import { files } from './files.js';
import { paths } from './paths.js';
import { noteCompiled } from './stacks.js';

const LIBRARY = new URL('library.js', import.meta.url).href;

interface Loaded {
  readonly modified: number;
  readonly url: string;
  readonly imports: readonly (readonly [specifier: string, url: string])[];
}

/** Gives the user's files addresses that a browser can import. A file gets a new one when it or an import is edited. */
export class UserModules {
  private readonly loaded = new Map<string, Loaded>();

  constructor(private readonly transformers: CompileOptions['transformers']) {}

  /** `importers` ends with the file that has the import, or with a folder and its slash. */
  urlOf(specifier: string, importers: readonly string[]): string {
    if (specifier === 'ficklab') return LIBRARY;
    if (/^(https?|data|blob):/.test(specifier)) return specifier;
    const path = pathOf(specifier, importers.at(-1)!);
    const chain = [...importers, path];
    if (importers.includes(path)) {
      const circle = chain.slice(chain.indexOf(path)).join(' → ');
      throw new Error(
        `in a browser, files cannot import each other in a circle (${circle}); move what they share to a third`,
      );
    }
    const known = this.loaded.get(path);
    const isCurrent =
      known?.modified === files.stat(path).mtimeMs &&
      known.imports.every(([name, url]) => this.urlOf(name, chain) === url);
    if (!isCurrent) this.loaded.set(path, this.load(path, chain));
    return this.loaded.get(path)!.url;
  }

  private load(path: string, chain: readonly string[]): Loaded {
    const text = readText(path);
    const file = parse(path.endsWith('.json') ? `export default JSON.parse(${JSON.stringify(text)})` : text);
    const compiled = compile(file, { url: path, transformers: this.transformers });
    if (compiled.problems.length > 0) throw new SyntaxError(formatProblems(compiled.problems, file, path));
    const warnings = formatWarnings(file, path);
    if (warnings) console.warn(warnings);

    let { code } = compiled;
    const imports = ts
      .preProcessFile(code)
      .importedFiles.toSorted((a, b) => b.pos - a.pos)
      .map(({ fileName, pos }) => {
        const url = this.urlOf(fileName, chain);
        // A file of JSON has become a script, so it must lose its `with { type: 'json' }`.
        const rest = code.slice(pos + fileName.length + 2).replace(/^ (with|assert) \{.*?\}/, '');
        code = `${code.slice(0, pos)}"${url}"${rest}`;
        return [fileName, url] as const;
      });
    const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    noteCompiled(url, code);
    return { modified: files.stat(path).mtimeMs, url, imports };
  }
}

function pathOf(specifier: string, importer: string): string {
  if (!/^(\.|\/|file:)/.test(specifier)) throw new Error(whyNotInBrowser(`the package ${specifier}`));
  const folder = importer.endsWith('/') ? importer : paths.dirname(importer);
  const path = specifier.startsWith('file:')
    ? paths.fromUrl(specifier)
    : paths.resolve(folder, withExtension(specifier, importer) ?? specifier);
  if (isFile(path)) return path;
  throw new Error(`${path} cannot be imported, as there is no such file; check the path, or upload the file`);
}
